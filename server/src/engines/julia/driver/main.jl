# The Julia side of the julia engine; `../session.ts` is the other. It needs only the standard library of Julia 1.5 or
# later.
#
# The driver keeps running in the world in which it was defined, so no method that an example adds can change it.
# Whatever must see the example's definitions goes through `Core.eval` or `Base.invokelatest`.
module JLDoctestDriver

# Most of this code runs a few times only: compiling it well would take longer than running it badly.
Base.Experimental.@optlevel 0

import Logging
import REPL

include("wire.jl")
include("capture.jl")
include("syntax.jl")
include("packages.jl")
include("sandbox.jl")
include("steps.jl")
include("describe.jl")
include("refresh.jl")

function start(output_limit, revise, name, root, imports)
    OUTPUT_LIMIT[] = parse(Int, output_limit)
    isempty(root) || adopt_package(name, root)
    isempty(revise) || load_revise()
    foreach(import_into_main, imports)
    report_packages()
    save_settings()
    # Compile the path of an example now, while no example's clock is running.
    open_sandbox("__doctest__0", "", false)
    run_example("1", true, false)
    return ["ready"]
end

function answer(request::Vector{String})::Vector{String}
    kind = request[1]
    if kind == "start"
        return start(request[2], request[3], request[4], request[5], request[6:end])
    elseif kind == "refresh"
        last_edit = 2 + 3 * parse(Int, request[2])
        # Called indirectly, so that a process that is never refreshed does not compile this.
        return [Base.invokelatest(refresh, request[3:last_edit], request[(last_edit + 1):end])]
    elseif kind == "open"
        return open_sandbox(request[2], request[3], request[4] == "reset")
    elseif kind == "close"
        return Base.invokelatest(close_sandboxes)
    end
    reply = if kind == "setup"
        run_setup(request[2])
    elseif kind == "filter"
        Base.invokelatest(run_filter, request[2], request[3:end])
    else
        run_example(request[2], kind == "repl", length(request) > 2)
    end
    report_packages()
    return reply
end

function serve()
    take_over_streams()
    # Or `evalfile` and `Base.include` would look for a relative path beside the driver.
    delete!(task_local_storage(), :SOURCE_PATH)
    while !eof(REQUESTS)
        request = receive()
        try
            send(answer(request))
        catch err
            send(["fault", message_of(err)])
        end
    end
end

end

JLDoctestDriver.serve()
