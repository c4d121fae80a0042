# The kinds of step. Each gives the fields of its reply, as `../replies.ts` reads them.

function evaluate_in_sandbox(@nospecialize(ex))
    note_definitions(ex)
    return evaluate(SANDBOX[], ex)
end

# At a prompt every expression runs, even after an error; a script stops at the first.
function run_example(code::String, at_prompt::Bool, describe::Bool)
    empty!(OBSTACLE)
    output = IOBuffer()
    value, trace, hidden = nothing, nothing, false
    for (ex, text) in statements(code)
        result = evaluate_in_sandbox(with_announced_loads(at_prompt ? REPL.softscope(ex) : ex))
        isempty(OBSTACLE) || return ["unloadable"; OBSTACLE]
        value = result.value
        write(output, result.output)
        threw(result) && (trace = result.backtrace)
        if at_prompt
            hidden = REPL.ends_with_semicolon(text)
            eval_catching(SANDBOX[], Expr(:global, Expr(:(=), :ans, QuoteNode(value))))
        elseif threw(result)
            break
        end
    end
    trace === nothing || load_as_documenter_does(value)
    try
        if trace !== nothing
            show_error(output, value, trace)
        elseif !hidden
            show_value(output, value)
        end
    catch err
        return ["unshowable", message_of(err)]
    end
    position(output) > OUTPUT_LIMIT[] && return ["flood"]
    trace === nothing || return append!(["threw", String(take!(output))], interpreting(() -> Base.invokelatest(own_frames, trace)))
    reply = ["value", String(take!(output))]
    return describe && value !== nothing ? append!(reply, Base.invokelatest(description, value)) : reply
end

function show_value(io::IOBuffer, @nospecialize(value))
    value === nothing && return
    context = IOContext(IOContext(io, :module => SANDBOX[]), :limit => true)
    Base.invokelatest(show, context, MIME("text/plain"), value)
end

function show_error(output::IOBuffer, @nospecialize(err), trace::Vector)
    write(output, "ERROR: ")
    context, frames = IOContext(output, :module => SANDBOX[]), example_frames(trace)
    show_it() = Base.invokelatest(showerror, context, err, frames)
    parentmodule(typeof(err)) in (Base, Core) ? interpreting(show_it) : show_it()
end

# A block's own arguments are evaluated in its sandbox, and those of `@meta` and `make.jl` in `Main`. Unless a step is
# known to be of the first kind, `Main` is asked for whatever the sandbox does not define.
function evaluate_argument(code::String, on_fence::Bool = false)
    ex = parse_argument(code)
    result = evaluate(SANDBOX[], ex)
    return threw(result) && result.value isa UndefVarError && !on_fence ? evaluate(Main, ex) : result
end

parse_argument(code::String) = Meta.parse("($code\n)"; raise = false)

function run_meta(code::String)
    empty!(OBSTACLE)
    result = evaluate(Main, with_announced_loads(parse_argument(code)))
    isempty(OBSTACLE) || return ["unloadable"; OBSTACLE]
    threw(result) || return ["value", ""]
    # The name may come from a package that `make.jl` loads, and we could not.
    for ex in (result.value isa UndefVarError ? copy(PENDING_IMPORTS) : Expr[]), name in imported_packages(ex)
        load_package(name) || return ["unloadable"; LOAD_FAILURES[name]]
    end
    return failure_reply(result.value)
end

failure_reply(@nospecialize(err)) = ["threw", "ERROR: " * message_of(err)]

function run_setup(code::String, on_fence::Bool)
    empty!(OBSTACLE)
    argument = evaluate_argument(code, on_fence)
    threw(argument) && return failure_reply(argument.value)
    for ex in Base.invokelatest(vcat, Any[], argument.value)
        # One statement at a time, so that a macro can be used after the `using` that brings it.
        is_expr(ex, :block) && (ex = Expr(:toplevel, ex.args...))
        result = evaluate_in_sandbox(with_announced_loads(ex))
        isempty(OBSTACLE) || return ["unloadable"; OBSTACLE]
        threw(result) && return failure_reply(result.value)
    end
    return ["value", ""]
end

# A filter applies only if it matches every one of the texts.
function run_filter(code::String, on_fence::Bool, texts::Vector{String})
    argument = evaluate_argument(code, on_fence)
    threw(argument) && return failure_reply(argument.value)
    try
        for rule in argument.value
            pair = rule isa Union{Regex,AbstractString} ? (rule => "") : rule
            pair isa Pair{Regex,<:AbstractString} || pair !== rule || error("Invalid doctest filter: ", repr(rule))
            all(text -> occursin(pair.first, text), texts) || continue
            texts = String[replace(text, pair) for text in texts]
        end
    catch err
        return failure_reply(err)
    end
    return ["filtered"; texts]
end

const BLOCKS_INCLUDED = Ref(false)

# A process that runs only doctests is spared reading `blocks.jl`.
function call_in_blocks(name::Symbol, @nospecialize(arguments...))
    BLOCKS_INCLUDED[] || Base.include(@__MODULE__, joinpath(@__DIR__, "blocks.jl"))
    BLOCKS_INCLUDED[] = true
    return Base.invokelatest(Core.eval(@__MODULE__, name), arguments...)
end
