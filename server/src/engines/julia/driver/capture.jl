# Evaluating an expression while collecting what it prints and logs.

const OUTPUT_LIMIT = Ref(typemax(Int))
const MOST_FRAMES = 10

struct Evaluated
    value::Any
    output::String
    # `nothing` unless `value` was thrown.
    backtrace::Union{Nothing,Vector}
end

threw(result::Evaluated) = result.backtrace !== nothing

struct Drain
    pipe::Pipe
    collected::Channel{String}
end

function drain(job::Drain)
    bytes = UInt8[]
    try
        while !eof(job.pipe)
            append!(bytes, readavailable(job.pipe))
            # The host ends the process on this report.
            length(bytes) > OUTPUT_LIMIT[] && return send(["flood"])
        end
    finally
        put!(job.collected, String(bytes))
    end
end

# Creating a task draws on the random numbers of its creator, so the task that runs the examples must create none.
const DRAINS = Channel{Drain}(Inf)
@async for job in DRAINS
    @async drain(job)
end

# Standard output and error share one pipe, so their order is kept, and C code and child processes are captured too.
function evaluate(mod::Module, @nospecialize(ex))
    outer_stdout, outer_stderr = stdout, stderr
    pipe = Pipe()
    Base.link_pipe!(pipe; reader_supports_async = true, writer_supports_async = true)
    job = Drain(pipe, Channel{String}(1))
    put!(DRAINS, job)
    redirect_stdout(pipe.in)
    redirect_stderr(pipe.in)
    value, trace = Logging.with_logger(Logging.ConsoleLogger(pipe.in)) do
        yield()
        eval_catching(mod, ex)
    end
    # Left in C's buffers, this would turn up in some later example.
    Libc.flush_cstdio()
    redirect_stdout(isopen(outer_stdout) ? outer_stdout : LOG)
    redirect_stderr(isopen(outer_stderr) ? outer_stderr : LOG)
    close(pipe.in)
    output = take!(job.collected)
    close(pipe)
    return Evaluated(value, output, trace)
end

@noinline function eval_catching(mod::Module, @nospecialize(ex))
    try
        return Pair{Any,Any}(Core.eval(mod, ex), nothing)
    catch err
        return Pair{Any,Any}(err, catch_backtrace())
    end
end

# The frames of the example alone: those inside the driver's call of `eval`.
function example_frames(trace::Vector)
    # The frames that we share with it hold the `eval` that loaded the driver.
    ours = backtrace()
    shared = 0
    while shared < min(length(trace), length(ours)) && trace[end - shared] == ours[end - shared]
        shared += 1
    end
    for i in (length(trace) - shared):-1:1
        Base.ip_matches_func(trace[i], :eval) && return trace[1:(i - 1)]
    end
    return trace[1:(end - shared)]
end

# The function, file and line of each frame of an error that lies in the user's own files.
function own_frames(trace::Vector)
    fields = String[]
    for frame in stacktrace(example_frames(trace))
        file = string(frame.file)
        isabspath(file) && !is_installed(file) && !startswith(file, @__DIR__) && isfile(file) || continue
        push!(fields, string(frame.func), file, string(frame.line))
        length(fields) == 3 * MOST_FRAMES && break
    end
    return fields
end

# Whether it belongs to Julia or to a released package, which nobody edits.
function is_installed(path::String)
    return any(folder -> startswith(path, normpath(folder)), String[Sys.STDLIB; joinpath.(DEPOT_PATH, "packages")])
end

function message_of(@nospecialize(err))
    try
        return Base.invokelatest(sprint, showerror, err)::String
    catch
        return string(typeof(err))
    end
end
