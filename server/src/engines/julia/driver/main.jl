# The Julia side of the julia engine; `../session.ts` is the other. It needs only the standard library of Julia 1.5 or
# later.
#
# The driver keeps running in the world in which it was defined, so no method that an example adds can change it.
# Whatever must see the example's definitions goes through `Core.eval` or `Base.invokelatest`.
module JLDoctestDriver

# Most of this code runs a few times only: compiling it well would take longer than running it badly.
Base.Experimental.@optlevel 0

# Under `Pkg.test` the standard library is not on the load path.
function standard_library(name::String)
    push!(LOAD_PATH, "@stdlib")
    try
        return Base.require(Base.identify_package(name))
    finally
        pop!(LOAD_PATH)
    end
end

const Logging = standard_library("Logging")
const REPL = standard_library("REPL")

include("wire.jl")
include("capture.jl")
include("interpreting.jl")
include("syntax.jl")
include("packages.jl")
include("sandbox.jl")
include("steps.jl")
include("describe.jl")
include("refresh.jl")
include("documenter.jl")
include("survey.jl")

function start(version, output_limit, mode, name, root, script, imports)
    # A launcher may choose its release by the project.
    "$(VERSION.major).$(VERSION.minor)" == version || return ["version", string(VERSION)]
    OUTPUT_LIMIT[] = parse(Int, output_limit)
    isempty(root) || adopt_package(name, root)
    mode in ("later", "never") && start_interpreting()
    mode == "revise" && load_revise()
    foreach(import_into_main, imports)
    # What the script has set up lasts only while it waits for Documenter, so the examples run from in there.
    isempty(script) || Base.invokelatest(run_script, script, () -> (send(get_ready(mode)); serve(); exit()))
    return get_ready(mode)
end

function get_ready(mode::String)
    report_packages()
    save_settings()
    # Compile the path of an example now, while no example's clock is running.
    open_sandbox("__doctest__0", "", false)
    run_example("1", true, false)
    if mode == "later"
        # What has been interpreted once stays so, and the driver's own code is not worth compiling.
        run_setup("nothing", false)
        close_sandboxes()
        set_compiling(true)
    end
    return ["ready"]
end

function answer(request::Vector{String})::Vector{String}
    kind = request[1]
    if kind == "start"
        return start(request[2], request[3], request[4], request[5], request[6], request[7], request[8:end])
    elseif kind == "survey"
        return Base.invokelatest(Survey.survey)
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
        run_setup(request[2], request[3] == "on fence")
    elseif kind == "block"
        call_in_blocks(:run_block, request[2], request[3], request[4] == "describe")
    elseif kind == "meta"
        run_meta(request[2])
    elseif kind == "filter"
        Base.invokelatest(run_filter, request[2], request[3] == "on fence", request[4:end])
    else
        run_example(request[2], kind == "repl", request[3] == "describe")
    end
    report_packages()
    return reply
end

function serve()
    while !eof(REQUESTS)
        request = receive()
        try
            send(answer(request))
        catch err
            send(["fault", message_of(err)])
        end
    end
end

function main()
    take_over_streams()
    # Or `evalfile` and `Base.include` would look for a relative path beside the driver.
    delete!(task_local_storage(), :SOURCE_PATH)
    serve()
end

end

JLDoctestDriver.main()
