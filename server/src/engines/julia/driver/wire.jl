# Messages to and from the host, framed as in `../wire.ts`.

# Julia holds its standard streams on copies of descriptors 0 to 2. Once those three are pointed elsewhere, these two
# objects are the only way to the host, and nothing that an example, a C library or a child process prints gets there.
const REQUESTS = stdin
const REPLIES = stdout
const LOG = stderr

const MARKER = "\x01jldoctest"

function take_over_streams()
    redirect_stdout(LOG)
    empty_stdin()
end

empty_stdin() = redirect_stdin(open(Sys.iswindows() ? "NUL" : "/dev/null"))

function receive()
    fields = String[]
    for size in split(readline(REQUESTS), ' ')[2:end]
        push!(fields, String(read!(REQUESTS, Vector{UInt8}(undef, parse(Int, size)))))
    end
    return fields
end

function send(fields::Vector{String})
    message = IOBuffer()
    write(message, MARKER)
    for field in fields
        write(message, " ", string(sizeof(field)))
    end
    write(message, "\n")
    for field in fields
        write(message, field)
    end
    # One write, so that a report from another task cannot land in the middle.
    write(REPLIES, take!(message))
    flush(REPLIES)
    return nothing
end
