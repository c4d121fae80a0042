# Loading packages outside the time of any example, and telling the host where their sources are.

# The name and folder of the package being documented.
const PACKAGE = ["", ""]
# Why a package did not load, as the fields of an `unloadable` reply. Kept so that it is not precompiled over and over.
const LOAD_FAILURES = Dict{String,Vector{String}}()
# The failure that the current step met, if any.
const OBSTACLE = String[]
# Statements for `Main` that wait for a package to be mended.
const PENDING_IMPORTS = Expr[]
const REPORTED = Set{Base.PkgId}(keys(Base.loaded_modules))
# The precompiled files of each package under development, as they were when it was loaded.
const CACHE_STAMPS = Dict{Base.PkgId,String}()

# Packages are loaded into this module, where their names disturb nothing.
module Loaded end

# A `docs` project often lacks the package until CI develops it. The package's own project then goes before it, because
# recent releases look for a package no further than the first project that names it.
function adopt_package(name::String, root::String)
    PACKAGE[1], PACKAGE[2] = name, root
    is_undeveloped(name) && pushfirst!(LOAD_PATH, root)
end

function is_undeveloped(name::String)
    name == PACKAGE[1] || return false
    project = Base.active_project()
    project !== nothing && isfile(project) || return true
    realpath(dirname(project)) == realpath(PACKAGE[2]) && return false
    manifest = Base.project_file_manifest_path(project)
    return manifest === nothing || !any(line -> strip(line) in ("[[$name]]", "[[deps.$name]]"), readlines(manifest))
end

function is_loaded(name::String)
    id = Base.identify_package(name)
    return id !== nothing && haskey(Base.loaded_modules, id)
end

function is_another_copy(name::String)
    name == PACKAGE[1] || return false
    path = Base.locate_package(Base.identify_package(name))
    return path !== nothing && !startswith(realpath(path), joinpath(realpath(PACKAGE[2]), ""))
end

# From 1.11 on, loading a stale package prints a report of its precompiling, which is no output of any example. So that
# is done first, unseen. What remains, such as an extension or a package with an error, is then compiled the silent way.
function precompile_unseen(id::Base.PkgId)
    isdefined(Base, :Precompilation) || return
    precompile = :(Base.Precompilation.precompilepkgs([$(id.name)]; _from_loading = true))
    evaluate(Loaded, compiled(Loaded, precompile))
end

isdefined(Base, :disable_parallel_precompile) && Core.eval(Base, :(disable_parallel_precompile = true))

# Gives whether the package is loaded now. If not, `LOAD_FAILURES` says why.
function load_package(name::String)
    is_loaded(name) && return true
    haskey(LOAD_FAILURES, name) && return false
    if Base.identify_package(name) === nothing
        LOAD_FAILURES[name] = [name, "unknown", ""]
    elseif is_another_copy(name)
        LOAD_FAILURES[name] = [name, "elsewhere", ""]
    else
        id = Base.identify_package(name)
        is_stale = isdefined(Base, :isprecompiled) && evaluate(Loaded, :(Base.isprecompiled($id))).value === false
        send(["loading", name, is_stale ? "Precompiling" : "Loading"])
        is_stale && precompile_unseen(id)
        env = Dict{String,String}(ENV)
        result = evaluate(Loaded, compiled(Loaded, Expr(:import, Expr(:., Symbol(name)))))
        send(["loaded"])
        if threw(result)
            complaint = result.output * "\nERROR: " * message_of(result.value) * "\n"
            # An error in `__init__` names no place by itself.
            frames = own_frames(result.backtrace)
            isempty(frames) || (complaint *= "in expression starting at $(frames[2]):$(frames[3])\n")
            LOAD_FAILURES[name] = [name, is_undeveloped(name) ? "undeveloped" : "error", complaint]
            write(LOG, complaint)
        else
            # What a package prints as it starts belongs to the example that loads it.
            write(stdout, result.output)
            keep_variables_changed_since(env)
            finish_imports()
        end
    end
    return !haskey(LOAD_FAILURES, name)
end

# Repeats a statement of `make.jl`. A failure here is left for the examples that use the package to report.
function import_into_main(statement::String)
    ex = Meta.parse(statement; raise = false)
    is_expr(ex, :(=)) && eval_catching(Main, ex)
    is_expr(ex, :using) || is_expr(ex, :import) || return
    push!(PENDING_IMPORTS, ex)
    foreach(load_package, imported_packages(ex))
    finish_imports()
end

function finish_imports()
    for ex in splice!(PENDING_IMPORTS, 1:length(PENDING_IMPORTS))
        all(is_loaded, imported_packages(ex)) ? eval_catching(Main, ex) : push!(PENDING_IMPORTS, ex)
    end
end

function require_packages(names::Vector{String})
    for name in names
        # The example may since have put an unknown package on the load path.
        get(LOAD_FAILURES, name, ["", ""])[2] == "unknown" && delete!(LOAD_FAILURES, name)
        load_package(name) && continue
        copy!(OBSTACLE, LOAD_FAILURES[name])
        throw(ArgumentError("Package $name could not be loaded"))
    end
end

# Puts a call of `require_packages` before each statement of `ex` that would load a package. An example that catches the
# error itself is left alone, and so is code that is only quoted or handed to a macro.
function with_announced_loads(@nospecialize(ex))
    ex isa Expr || return ex
    if ex.head === :using || ex.head === :import
        names = imported_packages(ex)
        return all(is_loaded, names) ? ex : Expr(:block, Expr(:call, require_packages, names), ex)
    elseif ex.head in (:toplevel, :block, :module, :if, :elseif)
        rewritten = Expr(ex.head)
        for argument in ex.args
            push!(rewritten.args, with_announced_loads(argument))
        end
        return rewritten
    end
    return ex
end

cache_stamp(id::Base.PkgId) = join(("$path $(mtime(path))" for path in Base.find_all_in_cache_path(id)), "\n")

# Names the folder of each newly loaded package that can change, which an installed one cannot.
function report_packages()
    length(REPORTED) == length(Base.loaded_modules) && return
    for (id, mod) in collect(Base.loaded_modules)
        id in REPORTED && continue
        push!(REPORTED, id)
        path = Base.invokelatest(pathof, mod)
        (path === nothing || is_installed(path)) && continue
        CACHE_STAMPS[id] = cache_stamp(id)
        send(["package", basename(dirname(path)) == "src" ? dirname(dirname(path)) : path])
    end
end
