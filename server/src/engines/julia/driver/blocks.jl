# The blocks that are only run, and the scratch folder that they run in. `../replies.ts` reads the replies.

# Documenter renders a value in each of these that it has. An editor shows the first.
const RICH_FORMATS =
    ["image/svg+xml", "image/png", "image/webp", "image/gif", "image/jpeg", "text/html", "text/markdown", "text/latex"]
const LARGEST_RENDERING = 16 << 20
# The temporary folder, and the working folder in it.
const SCRATCH = ["", ""]

# Documenter runs a page's blocks in `build`, a copy of the manual's source beside it. So that paths which lead out of
# that find their files, the folders around it, up to `root`, hold links to what the real ones hold.
function enter_scratch(root::AbstractString, source::AbstractString, page_folder::AbstractString)
    discarded, SCRATCH[1] = SCRATCH[1], mktempdir()
    folder = SCRATCH[1]
    if !isempty(root) && isdir(source)
        real = String(root)
        for name in filter(!=("."), [splitpath(relpath(dirname(source), root)); "build"])
            link_entries(real, folder, name)
            real, folder = joinpath(real, name), mkdir(joinpath(folder, name))
        end
        copy_assets(source, folder, 0)
    end
    SCRATCH[2] = joinpath(folder, page_folder)
    mkpath(SCRATCH[2])
    cd(SCRATCH[2])
    isempty(discarded) || attempt(() -> rm(discarded; recursive = true, force = true))
end

# A file that cannot be linked or copied is missed only by the block that needs it.
function attempt(action::Function)
    try
        action()
    catch err
        write(LOG, message_of(err), "\n")
    end
end

function link_entries(real::String, folder::String, except::String)
    for name in readdir(real)
        name == except || attempt(() -> symlink(joinpath(real, name), joinpath(folder, name)))
    end
end

function copy_assets(from::AbstractString, to::String, depth::Int)
    for name in readdir(from)
        original, copy = joinpath(from, name), joinpath(to, name)
        if isdir(original)
            # Links may form a loop.
            depth < 20 && copy_assets(original, mkdir(copy), depth + 1)
        elseif isfile(original) && !endswith(name, ".md")
            attempt(() -> cp(original, copy; follow_symlinks = true))
        end
    end
end

# Each top-level expression with its text, and the line on which its code starts.
function numbered_statements(code::String)
    found = Tuple{Any,String,Int}[]
    position = 1
    for (ex, text) in statements(code)
        start = first(something(findnext(text, code * "\n", position), position))
        skipped = something(match(r"\A(?:\s|#=(?s:.*?)=#|#.*)*", text)).match
        push!(found, (ex, text, 1 + count(==('\n'), code[1:prevind(code, start)] * skipped)))
        position = start + sizeof(text)
    end
    return found
end

is_unparsed(@nospecialize(ex)) = is_expr(ex, :error) || is_expr(ex, :incomplete)

function run_block(code::String, role::String, describe::Bool)
    empty!(OBSTACLE)
    output = IOBuffer()
    parts = numbered_statements(code)
    # Nothing of a block runs unless all of it parses.
    any(part -> is_unparsed(part[1]), parts) && filter!(part -> is_unparsed(part[1]), parts)
    value, line = nothing, 1
    for (ex, text, start) in parts
        line = start
        # Documenter goes back there for each expression.
        role != "julia" && isdir(SCRATCH[2]) && cd(SCRATCH[2])
        result = evaluate_in_sandbox(with_announced_loads(role in ("repl", "julia") ? REPL.softscope(ex) : ex))
        isempty(OBSTACLE) || return ["unloadable"; OBSTACLE]
        value = result.value
        role == "setup" || eval_catching(SANDBOX[], Expr(:global, Expr(:(=), :ans, QuoteNode(value))))
        if threw(result) && (role != "repl" || is_unparsed(ex))
            write(output, result.output)
            return stopped(output, line, value, result.backtrace)
        elseif role == "repl"
            failure = showing(() -> show_at_prompt(output, text, result))
            threw(failure) && return stopped(output, line, failure.value, failure.backtrace)
            value = nothing
        else
            write(output, result.output)
            role == "julia" && REPL.ends_with_semicolon(text) && (value = nothing)
        end
        position(output) > OUTPUT_LIMIT[] && return ["flood"]
    end
    (value === nothing || role == "setup") && return ["ran", String(take!(output)), "", ""]

    # The page has the value in place of what was printed.
    shown = role == "example" ? IOBuffer() : output
    rendering = showing(() -> (show_value(shown, value); role == "example" ? render(value) : ["", ""]))
    threw(rendering) && return stopped(output, line, rendering.value, rendering.backtrace)
    position(shown) > OUTPUT_LIMIT[] && return ["flood"]
    reply = ["ran", String(take!(shown))]
    return describe ? [reply; rendering.value; Base.invokelatest(description, value)] : [reply; ""; ""]
end

# A `show` method is the user's code too: it may print, and may throw.
showing(action::Function) = evaluate(SANDBOX[], Expr(:call, action))

function show_at_prompt(output::IOBuffer, text::String, result::Evaluated)
    visible = filter(line -> !occursin(r"#\s*hide$", line), split(strip(text, '\n'), '\n'))
    isempty(visible) || write(output, "julia> ", join(visible, "\n       "), "\n")
    start = position(output)
    write(output, result.output)
    if threw(result)
        show_error(output, result.value, [])
    elseif !isempty(visible) && !REPL.ends_with_semicolon(text)
        show_value(output, result.value)
    end
    position(output) > start && write(output, "\n")
    isempty(visible) || write(output, "\n")
    return nothing
end

# The format and the bytes of the best rendering.
function render(@nospecialize(value))
    best = ["", ""]
    for format in RICH_FORMATS
        Base.invokelatest(showable, MIME(format), value) || continue
        rendered = Base.invokelatest(repr, MIME(format), value)
        bytes = rendered isa AbstractString ? String(rendered) : String(copy(rendered))
        isempty(best[1]) && sizeof(bytes) <= LARGEST_RENDERING && (best = [format, bytes])
    end
    return best
end

function stopped(output::IOBuffer, line::Int, @nospecialize(err), trace::Vector)
    position(output) > OUTPUT_LIMIT[] && return ["flood"]
    printed = String(take!(output))
    separator = isempty(printed) || endswith(printed, "\n") ? "" : "\n"
    return ["stopped", string(printed, separator, "ERROR: ", message_of(err)), string(line), own_frames(trace)...]
end
