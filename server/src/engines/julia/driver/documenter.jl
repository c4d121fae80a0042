# Running `docs/make.jl` as far as Documenter, and being like a process that has loaded Documenter.

# The keywords that the script gave `makedocs`, once it has come there.
const CALL = Dict{Symbol,Any}()
# Why it never did, as the fields of a `script` report.
const SCRIPT_FAILURE = String[]
const STAND_IN = joinpath(@__DIR__, "stand-in")
const USES_STAND_IN = Ref(false)
# The standard libraries that Documenter loads. Their names and methods show up in the hints of errors.
const DOCUMENTER_LIBRARIES = ["Downloads", "Random", "Markdown", "Unicode", "Pkg", "Test", "Dates", "TOML", "SHA"]
const LIBRARIES_LOADED = Ref(false)

function loaded_documenter()
    for (id, mod) in Base.loaded_modules
        id.name == "Documenter" && return mod
    end
    return nothing
end

function load_documenter()
    load_package("Documenter") && return loaded_documenter()
    USES_STAND_IN[] = true
    delete!(LOAD_FAILURES, "Documenter")
    pushfirst!(LOAD_PATH, STAND_IN)
    # A module that is evaluated here counts as a loaded package, with no precompiling.
    return Base.include(Base.__toplevel__, joinpath(STAND_IN, "Documenter.jl"))
end

# Calls `at_documenter`, which must not return, from inside the script. Comes back only if the script never got there.
function run_script(path::String, at_documenter::Function)
    documenter = load_documenter()
    arrive = function (keywords)
        set_compiling(false)
        merge!(CALL, Dict{Symbol,Any}(keywords))
        CALL[:root] = abspath(get(CALL, :root, something(Base.source_dir(), pwd())))
        at_documenter()
    end
    for arguments in ([], [:(plugins...)])
        Core.eval(documenter, :(makedocs($(arguments...); keywords...) = $arrive(keywords)))
        Core.eval(documenter, :(deploydocs($(arguments...); keywords...) = nothing))
    end
    Core.eval(Base, :(PROGRAM_FILE = $path))
    cd(dirname(dirname(path)))
    err, trace = eval_catching(Main, compiled(Main, :($(Base.include)($with_announced_loads, Main, $path))))
    failure = if !isempty(OBSTACLE)
        ["unloadable"; OBSTACLE]
    elseif trace === nothing
        ["ended"]
    else
        [USES_STAND_IN[] ? "threw without Documenter" : "threw", "ERROR: " * message_of(err)]
    end
    copy!(SCRIPT_FAILURE, failure)
end

function load_as_documenter_does(@nospecialize(err))
    while err isa LoadError
        err = err.error
    end
    (LIBRARIES_LOADED[] || VERSION < v"1.11" || !(err isa UndefVarError || err isa MethodError)) && return
    LIBRARIES_LOADED[] = true
    send(["loading", "the standard libraries that Documenter uses"])
    for name in DOCUMENTER_LIBRARIES
        evaluate(Loaded, compiled(Loaded, :($standard_library($name))))
    end
    send(["loaded"])
end

source_of_call() = normpath(CALL[:root], get(CALL, :source, "src"))

# The pages of the manual. Documenter keeps them in a dictionary, and takes them in its order.
function pages_of_call()
    source = source_of_call()
    pages = Dict{String,String}()
    walk = VERSION < v"1.6" ? walkdir(source) : walkdir(source; follow_symlinks = true)
    for (folder, _, files) in (isdir(source) ? walk : []), file in files
        endswith(file, ".md") && (pages[normpath(relpath(folder, source), file)] = joinpath(folder, file))
    end
    listed = listed_pages!(String[], get(CALL, :pages, []))
    get(CALL, :pagesonly, false) && !isempty(listed) && filter!(page -> page.first in listed, pages)
    return collect(values(pages))
end

function listed_pages!(found::Vector{String}, @nospecialize(entry))
    entry isa AbstractString && push!(found, normpath(entry))
    entry isa Pair && listed_pages!(found, entry.second)
    entry isa Union{Tuple,AbstractVector} && foreach(inner -> listed_pages!(found, inner), entry)
    return found
end
