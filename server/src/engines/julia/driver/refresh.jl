# Whether this process can go on after a package's source was edited.
#
# Revise replaces methods, but does not compute again what was computed from them as the package loaded: constants,
# expanded macros, the work of `__init__`. So it is used only when no such code can reach an edited method.

const REVISE = Ref{Union{Nothing,Module}}(nothing)
const REVISE_PATIENCE_SECONDS = 2
const TRANSPARENT_MACROS = (Symbol("@inline"), Symbol("@noinline"))

function load_revise()
    load_package("Revise") && (REVISE[] = Core.eval(Loaded, :Revise))
    union!(REPORTED, keys(Base.loaded_modules))
end

# `edits` holds the path, the old text and the new text of each edited file; `sources` the texts of all files.
function refresh(edits::Vector{String}, sources::Vector{String})
    all(failure -> failure[2] == "unknown", values(LOAD_FAILURES)) || return "stale"
    paths, edited = String[], Set{Symbol}()
    for i in 1:3:length(edits)
        before, after = definitions(edits[i + 1]), definitions(edits[i + 2])
        spelling.(before) == spelling.(after) && continue
        REVISE[] === nothing && return "stale"
        spelling.(filter(!is_plain_method, before)) == spelling.(filter(!is_plain_method, after)) || return "stale"
        old, new = methods_by_name(before), methods_by_name(after)
        names = [name for name in union(keys(old), keys(new)) if get(old, name, nothing) != get(new, name, nothing)]
        # A function that Revise has emptied is still defined, which in a new process it would not be.
        !isempty(names) && all(name -> haskey(new, name), names) || return "stale"
        push!(paths, edits[i])
        union!(edited, names)
    end
    isempty(paths) && return "current"
    isempty(intersect(edited, reachable_at_load(sources))) || return "stale"
    # Revise reads the old text from the precompiled file, which another process may since have replaced.
    all(cache_stamp(id) == stamp for (id, stamp) in CACHE_STAMPS) || return "stale"
    return revise(REVISE[], paths) ? "revised" : "stale"
end

function revise(Revise::Module, paths::Vector{String})
    try
        # Revise learns of an edit from its own watcher, which may be later than ours.
        queued(path) = any(entry -> endswith(normpath(path), normpath(entry[2])), Revise.revision_queue)
        timedwait(() -> all(queued, paths), Float64(REVISE_PATIENCE_SECONDS); pollint = 0.01) === :ok || return false
        Revise.revise()
        return isempty(Revise.revision_queue) && isempty(Revise.queue_errors)
    catch
        return false
    end
end

# The top-level code of a file, without its docstrings and positions. A module's ends are marked by its name.
function definitions(text::String)
    found = Any[]
    for (ex, _) in statements(text)
        add_definitions!(found, bare(ex))
    end
    return found
end

function add_definitions!(found::Vector{Any}, @nospecialize(ex))
    if is_expr(ex, :module)
        push!(found, Expr(:module, ex.args[1:(end - 1)]...))
        foreach(inner -> add_definitions!(found, inner), ex.args[end].args)
        push!(found, Expr(:module))
    else
        push!(found, ex)
    end
end

function bare(@nospecialize(ex))
    ex isa Expr || return ex
    if ex.head === :macrocall && length(ex.args) == 4 && ex.args[1] in (Symbol("@doc"), GlobalRef(Core, Symbol("@doc")))
        return bare(ex.args[4])
    end
    return Expr(ex.head, Any[bare(argument) for argument in ex.args if !(argument isa LineNumberNode)]...)
end

# Unlike `==` on expressions, this tells `1` from `1.0`.
spelling(@nospecialize(ex)) = sprint(Meta.show_sexpr, ex)

function method_name(@nospecialize(ex))
    is_expr(ex, :macrocall) && ex.args[1] in TRANSPARENT_MACROS && return method_name(ex.args[end])
    return defined_function(ex)
end

# A method of `Base.show` or the like can be called without being named, so it counts as code that may run at load time.
is_plain_method(@nospecialize(ex)) = method_name(ex) isa Symbol && method_name(ex) !== :__init__

# Each method comes with the number of module boundaries before it, so that moving it across one is an edit.
function methods_by_name(found::Vector{Any})
    by_name, boundaries = Dict{Symbol,Vector{String}}(), 0
    for ex in found
        boundaries += is_expr(ex, :module)
        is_plain_method(ex) && push!(get!(by_name, method_name(ex), String[]), "$boundaries $(spelling(ex))")
    end
    return by_name
end

function reachable_at_load(sources::Vector{String})
    reached, bodies = Set{Symbol}(), Dict{Symbol,Vector{Any}}()
    roots = Any[]
    for text in sources, ex in definitions(text)
        if is_plain_method(ex)
            push!(get!(bodies, method_name(ex), Any[]), ex)
        elseif !is_expr(ex, :export) && !is_expr(ex, :public)
            push!(roots, ex)
        end
    end
    while !isempty(roots)
        ex = pop!(roots)
        ex isa Expr && append!(roots, ex.args)
        ex isa QuoteNode && push!(roots, ex.value)
        if ex isa Symbol && !(ex in reached)
            push!(reached, ex)
            append!(roots, get(bodies, ex, Any[]))
        end
    end
    return reached
end
