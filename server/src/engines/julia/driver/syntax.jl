# Questions about code that has not been evaluated.

is_expr(@nospecialize(ex), head::Symbol) = ex isa Expr && ex.head === head

# The top-level expressions of `code`, each with its text. A syntax error is an expression too, and the last one.
function statements(code::String)
    code *= "\n"
    found = Pair{Any,String}[]
    position = 1
    while position < lastindex(code)
        ex, next = Meta.parse(code, position; raise = false)
        ex === nothing || push!(found, Pair{Any,String}(ex, code[position:prevind(code, next)]))
        (is_expr(ex, :error) || next <= position) && break
        position = next
    end
    return found
end

# For `f(x) = …` or `function Base.show(io, x::T) where T … end`, what is being defined: `f` or `Base.show`.
function defined_function(@nospecialize(ex))
    is_expr(ex, :function) || is_expr(ex, :(=)) || return nothing
    signature = ex.args[1]
    while is_expr(signature, :where) || is_expr(signature, :(::))
        signature = signature.args[1]
    end
    return is_expr(signature, :call) ? signature.args[1] : nothing
end

# The packages that a `using` or `import` statement names.
function imported_packages(ex::Expr)
    names = String[]
    for path in ex.args
        while is_expr(path, :(:)) || is_expr(path, :as)
            path = path.args[1]
        end
        is_expr(path, :.) || continue
        name = string(path.args[1])::String
        name in (".", "Base", "Core", "Main") || push!(names, name)
    end
    return names
end
