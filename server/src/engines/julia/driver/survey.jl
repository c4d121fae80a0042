# What the loaded package and the script's call of Documenter say about doctests. `../survey.ts` reads these reports.
module Survey

# This runs once, in less time than compiling it would take.
@static if isdefined(Base.Experimental, Symbol("@compiler_options"))
    Base.Experimental.@compiler_options compile = min optimize = 0 infer = false
end

using ..JLDoctestDriver: CALL, LOAD_FAILURES, PACKAGE, SCRIPT_FAILURE, USES_STAND_IN, Loaded, bare, eval_catching,
    load_package, loaded_documenter, pages_of_call, send, source_of_call

const META_KEYS = (:DocTestSetup, :DocTestTeardown, :DocTestFilters, :DocTestSyntax)

function survey()
    isempty(SCRIPT_FAILURE) || return ["script"; SCRIPT_FAILURE]
    name, root = PACKAGE
    is_usable = isempty(name) || load_package(name)
    Base.invokelatest(report_all, root)
    return is_usable ? ["surveyed"] : ["unloadable"; LOAD_FAILURES[name]]
end

function report_all(root::String)
    listed = Module[]
    if !isempty(CALL)
        report_call()
        ignored = get(CALL, :checkdocs_ignored_modules, Module[])
        for mod in vcat(Module[], get(CALL, :modules, Module[]))
            union!(listed, module_tree(mod, ignored))
        end
    end
    modules = copy(listed)
    for mod in values(Base.loaded_modules)
        is_own(mod, root) && union!(modules, module_tree(mod))
    end
    for mod in modules
        report_module(mod, mod in listed)
    end
end

# The package itself, or one of its extensions.
function is_own(mod::Module, root::String)
    path = pathof(mod)
    (path === nothing || isempty(root) || !isfile(path)) && return false
    return string(nameof(mod)) == PACKAGE[1] || startswith(realpath(path), joinpath(realpath(root), "ext", ""))
end

# A module and those inside it. As in Documenter, only its direct children can be ignored.
function module_tree(root::Module, ignored = Module[])
    tree = [root]
    for parent in tree, name in names(parent; all = true)
        isdefined(parent, name) && !Base.isdeprecated(parent, name) || continue
        child = getfield(parent, name)
        child isa Module && parentmodule(child) === parent && Base.isidentifier(name) || continue
        child in tree || (parent === root && child in ignored) || push!(tree, child)
    end
    return tree
end

path_of_module(mod::Module) = join(fullname(mod), '.')

function report_call()
    runs = get(CALL, :doctest, true) !== false && !get(CALL, :draft, false)
    is_temporary = startswith(CALL[:root], tempdir()) && readdir(CALL[:root]) ⊆ ["src"]
    send(["call", USES_STAND_IN[] ? "" : "real", runs ? "runs" : "", is_temporary ? "" : CALL[:root], source_of_call()])
    send(["pages"; pages_of_call()])
    for (at, filter) in enumerate(get(CALL, :doctestfilters, []))
        send(["filter", code_for(filter, "CALL[:doctestfilters][$at]")])
    end
    for (key, value) in get(CALL, :meta, ())
        key in META_KEYS && send(["meta", string(key), code_for(value, "CALL[:meta][:$key]")])
    end
end

function docmeta(path::String)
    outermost, inner = Iterators.peel(split(path, '.'))
    root = first(mod for mod in values(Base.loaded_modules) if string(nameof(mod)) == outermost)
    return loaded_documenter().DocMeta.getdocmeta(foldl(getfield, Symbol.(inner); init = root))
end

function report_module(mod::Module, is_listed::Bool)
    path = path_of_module(mod)
    send(["module", path, is_listed ? "listed" : ""])
    documenter = loaded_documenter()
    for (key, value) in (documenter === nothing ? () : documenter.DocMeta.getdocmeta(mod))
        send(["meta", string(key), code_for(value, "docmeta($(repr(path)))[:$key]")])
    end
    isdefined(mod, Docs.META) || return
    for (binding, docs) in something(getfield(mod, Docs.META), ()), docstring in values(docs.docs)
        text = text_of(docstring)
        occursin("jldoctest", text) || continue
        send(["docstring", place_of(docstring, mod)..., string(binding.var), text])
    end
end

# A macro of another package may attach a docstring in its own file. It then counts as made by the module's first line.
function place_of(docstring::Docs.DocStr, mod::Module)
    file, entry = string(get(docstring.data, :path, "")), pathof(Base.moduleroot(mod))
    is_inside = isabspath(file) && (entry === nothing || startswith(normpath(file), dirname(dirname(entry))))
    return is_inside ? [file, string(get(docstring.data, :linenumber, 1))] : [something(entry, PROGRAM_FILE), "1"]
end

function text_of(docstring::Docs.DocStr)
    parts = docstring.text
    length(parts) == 1 && parts[1] isa String && return parts[1]
    text = IOBuffer()
    isempty(parts) && write_code_blocks(text, docstring.object)
    for part in parts
        # A part that cannot be formatted stops Documenter, but has no doctest to give.
        part isa String ? write(text, part) : eval_catching(Loaded, Expr(:call, Docs.formatdoc, text, docstring, QuoteNode(part)))
    end
    return String(take!(text))
end

# Of a docstring that is Markdown already, the code blocks are all that matters.
function write_code_blocks(io::IOBuffer, @nospecialize(node))
    if node isa AbstractVector
        foreach(inner -> write_code_blocks(io, inner), node)
    elseif hasproperty(node, :language) && hasproperty(node, :code)
        fence = "`"^maximum([3; [length(run.match) + 1 for run in eachmatch(r"^`+"m, node.code)]])
        print(io, fence, node.language, '\n', node.code, '\n', fence, "\n\n")
    else
        for field in (:content, :items)
            hasproperty(node, field) && write_code_blocks(io, getproperty(node, field))
        end
    end
end

# An expression for `value`: as it prints if that reads back the same, else `lookup`, which finds it in this module.
function code_for(@nospecialize(value), lookup::String)
    if is_plain(value)
        text = repr(bare(value))
        again, trace = eval_catching(Loaded, Meta.parse(text; raise = false))
        trace === nothing && typeof(again) == typeof(value) && bare(again) == bare(value) && return text
    end
    return "Main.JLDoctestDriver.Survey.$lookup"
end

# A macro call knows its file, which printing would lose.
function is_plain(@nospecialize(value))
    value isa Expr && return value.head !== :macrocall && all(is_plain, value.args)
    value isa Pair && return is_plain(value.first) && is_plain(value.second)
    value isa QuoteNode && return value.value isa Symbol
    return value isa Union{Symbol,AbstractString,Regex,Int,Bool,LineNumberNode,VersionNumber}
end

end
