# Lists the names of Base and of the standard libraries that we model, with the signatures of their methods.
# Usage: julia --startup-file=no test/tools/facts/list.jl shared/src/julia/runtime/facts
# docs/extending.md describes the format.
import Base64, Dates, InteractiveUtils, LinearAlgebra, Logging, Printf, Random, Statistics, Test, Unicode

const ROOTS = [Base, Core, Base64, Dates, InteractiveUtils, LinearAlgebra, Logging, Printf, Random, Statistics, Test, Unicode]
# No doctest meets these, and they hold a third of all methods.
const LEFT_OUT = [:Compiler, :JuliaSyntax, :BLAS, :LAPACK, :IR, :Intrinsics, :MPZ, :MPQ, :TOML, :Precompilation, :BinaryPlatforms,
    :PCRE, :Ryu, :Grisu, :DSFMT, :Linking, :MainInclude]

function islisted(mod::Module)
    nameof(mod) in LEFT_OUT && return false
    return mod in ROOTS || (parentmodule(mod) !== mod && islisted(parentmodule(mod)))
end

valueof(mod, name) = isdefined(mod, name) && !Base.isdeprecated(mod, name) ? getfield(mod, name) : nothing
function modulepath(mod)
    (mod === Base || mod === Core) && return ""
    parent = parentmodule(mod)
    # `Base.Unicode` is not the package of that name.
    prefix = parent === mod || parent === Main ? "" : parent === Base && any(root -> nameof(root) == nameof(mod), ROOTS) ? "Base." : modulepath(parent)
    return string(prefix, nameof(mod), ".")
end

"The one path under which a function or a type is listed: its bare name wherever Base has it by that name."
pathof(mod, name) = string(valueof(Base, name) === valueof(mod, name) ? "" : modulepath(mod), name)
pathof(name::Core.TypeName) = pathof(name.module, name.name)
pathof(::Colon) = "Colon()"
pathof(f::Function) = pathof(parentmodule(f), nameof(f))
pathof(type::Type) = pathof(Base.unwrap_unionall(type).name)

isfunctiontype(type) = type isa DataType && type <: Function && isdefined(type, :instance) && startswith(string(type.name.name), "#")
isnamed(f) = f isa Function && isfunctiontype(typeof(f)) && !startswith(string(nameof(f)), "#")
iswrapper(type) = type isa Type && Base.unwrap_unionall(type) isa DataType && Base.unwrap_unionall(type).name.wrapper === type

include("types.jl")
include("calls.jl")

function row(method::Method)
    scope, bounds, signature = TypeVar[], String[], method.sig
    while signature isa UnionAll
        push!(bounds, (Base.isidentifier(signature.var.name) ? "$(signature.var.name)=" : "S=") * declare!(scope, signature.var))
        signature = signature.body
    end
    callee, params = signature.parameters[1], signature.parameters[2:end]
    types = [isfunctiontype(callee) ? "_" : spell(callee, scope); [spell(param, scope) for param in params]]
    keywords = isempty(Base.kwarg_decl(method)) ? "" : ";"
    text = rstrip(join([join(types, ",") * keywords, join(bounds, ","), calls(method)], " "))
    # An ambiguity names it, and takes two arguments.
    isshown = VERSION >= v"1.10" && Base.isexported(Base, method.name) && (length(params) > 1 || method.isva) && any(isopen, params)
    return isshown && length(string(method)) < 200 ? "$text # $method" : text
end

"The types under which the methods for a callee of this type are listed."
function families(callee, suffix)
    callee = Base.unwrap_unionall(callee)
    callee isa TypeVar && return families(callee.ub, suffix)
    callee isa Union && return unique([families(callee.a, suffix); families(callee.b, suffix)])
    callee isa DataType || return String[]
    callee.name === Type.body.name && suffix != "" && return families(callee.parameters[1], "")
    return islisted(callee.name.module) && !startswith(string(callee.name.name), "#") ? [pathof(callee.name) * suffix] : String[]
end

# Julia gives them most specific first.
function methodsfor(signature)
    world = VERSION < v"1.6" ? typemax(UInt) : Base.get_world_counter()
    matches = Base._methods_by_ftype(signature, -1, world)
    found = matches === false ? [] : [VERSION < v"1.6" ? match[3] : match.method for match in matches]
    return filter(method -> Base.moduleroot(method.module) !== Main && !(:Compiler in fullname(method.module) && !(method.module in ROOTS)), found)
end

const entries = Dict{String,Vector{String}}()

function describe(mod, name)
    path, value = string(modulepath(mod), name), valueof(mod, name)
    haskey(entries, path) && return
    owner = isnamed(value) ? parentmodule(value) : iswrapper(value) ? Base.unwrap_unionall(value).name.module : nothing
    if owner === nothing || value isa Core.Builtin
        entries[path] = ["value"]
    elseif pathof(value) != path
        entries[path] = ["alias " * pathof(value)]
    elseif value isa Function
        entries[path] = ["function $(nameof(owner))"; map(row, methodsfor(Tuple{typeof(value),Vararg{Any}}))]
    else
        body = Base.unwrap_unionall(value)
        entries[path] = ["type $(nameof(owner)) $(length(body.parameters)) $(pathof(supertype(body).name))"]
    end
    value isa Module && value !== mod && parentmodule(value) === mod && islisted(value) && describe(value)
end

function describe(mod::Module)
    own = names(mod; all = true, imported = true)
    used = mod === Base ? [name for other in (Core, submodules(Base)...) for name in names(other; all = true)] : Symbol[]
    for name in unique([own; used])
        isdefined(mod, name) && !Base.isdeprecated(mod, name) && !occursin(r"[#\s]", string(name)) || continue
        # Of Core's own names, those that Base lacks or has otherwise are not modelled.
        mod === Core || describe(mod, name)
    end
end

submodules(mod) = [value for value in (valueof(mod, name) for name in names(mod; all = true)) if value isa Module && value !== mod && parentmodule(value) === mod]

foreach(describe, ROOTS)
function callables()
    VERSION >= v"1.6" && return methodsfor(Tuple{Any,Vararg{Any}})
    types = [value for mod in everymodule(ROOTS) for value in (valueof(mod, name) for name in names(mod; all = true)) if iswrapper(value)]
    own = [method for type in types if !(type in (Any, Function, Core.Builtin, Vararg)) && !(type <: Type) && !(type <: Function && isabstracttype(type)) for method in methodsfor(Tuple{type,Vararg{Any}})]
    return unique([methodsfor(Tuple{Type,Vararg{Any}}); own])
end

everymodule(mods) = isempty(mods) ? [] : [mods; everymodule([inner for mod in mods for inner in submodules(mod) if islisted(inner)])]

for method in callables()
    callee = Base.unwrap_unionall(method.sig).parameters[1]
    for path in families(callee, "()")
        endswith(path, "()") && get!(entries, path, ["callable"])
        startswith(get(entries, path, [""])[1], r"type|callable") && push!(entries[path], row(method))
    end
end
for (text, number) in abbreviations
    entries["\$$number"] = [text]
end

quoted(text) = '"' * replace(text, r"[\"\\]" => s"\\\0") * '"'
open(joinpath(ARGS[1], "julia-$(VERSION.major).$(VERSION.minor).json"), "w") do io
    lines = [quoted(path) * ":[" * join(map(quoted, entries[path]), ",\n ") * "]" for path in sort!(collect(keys(entries)))]
    print(io, "{\n", join(lines, ",\n"), "\n}\n")
end
