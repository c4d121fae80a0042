# The module that examples share, and the state of the process that they can change.

const SANDBOX = Ref{Module}(Main)
# The sandboxes that may be resumed, by name.
const OPEN = Dict{String,Module}()
# What the code of each has defined methods for, as written: `f`, `Base.show`.
const EXTENDED = Pair{Module,Any}[]
const SETTINGS = Ref{Any}()

function save_settings()
    SETTINGS[] = (
        env = Dict{String,String}(ENV),
        load_path = copy(LOAD_PATH),
        project = Base.ACTIVE_PROJECT[],
        precision = precision(BigFloat),
        rounding = rounding(BigFloat),
    )
end

# What a package puts in `ENV` as it starts must last as long as the package does.
function keep_variables_changed_since(env::Dict{String,String})
    isassigned(SETTINGS) || return
    for (name, value) in ENV
        get(env, name, nothing) == value || (SETTINGS[].env[name] = value)
    end
end

function restore_settings()
    saved = SETTINGS[]
    for name in collect(keys(ENV))
        haskey(saved.env, name) || delete!(ENV, name)
    end
    for (name, value) in saved.env
        get(ENV, name, nothing) == value || (ENV[name] = value)
    end
    copy!(LOAD_PATH, saved.load_path)
    Base.ACTIVE_PROJECT[] = saved.project
    setprecision(BigFloat, saved.precision)
    setrounding(BigFloat, saved.rounding)
    Logging.disable_logging(Logging.BelowMinLevel)
    empty!(LOAD_FAILURES)
    isopen(stdin) || empty_stdin()
end

# With an empty `directory`, the working folder stays as it is. With `*`, it becomes a new temporary one; if NULs
# and the arguments of `enter_scratch` follow that, a scratch folder.
function open_sandbox(name::String, directory::String, reset::Bool)
    reset && restore_settings()
    if directory == "*"
        cd(mktempdir())
    elseif startswith(directory, "*\0")
        call_in_blocks(:enter_scratch, split(directory, '\0')[2:end]...)
    elseif !isempty(directory)
        isdir(directory) || return ["refused", "the working folder $directory does not exist"]
        cd(directory)
    end
    haskey(OPEN, name) || (OPEN[name] = new_sandbox(name))
    SANDBOX[] = OPEN[name]
    return ["opened"]
end

# As in `Main`, and unlike in other modules, `include` takes a path from the working folder.
function new_sandbox(name::String)
    sandbox = Core.eval(Main, Expr(:module, false, Symbol(name), Expr(:block, :(using Base))))::Module
    Core.eval(sandbox, :(eval(ex) = $(Core.eval)($sandbox, ex)))
    Core.eval(sandbox, :(include(path) = $(Base.include)($sandbox, $abspath(path))))
    return sandbox
end

function close_sandboxes()
    pirated = any(has_pirated, EXTENDED)
    empty!(OPEN)
    empty!(EXTENDED)
    return [pirated ? "pirated" : "closed"]
end

function note_definitions(@nospecialize(ex))
    ex isa Expr || return
    callee = defined_function(ex)
    (callee isa Symbol || is_expr(callee, :.)) && push!(EXTENDED, Pair{Module,Any}(SANDBOX[], callee))
    for argument in ex.args
        note_definitions(argument)
    end
end

# Whether the sandbox defined a method that applies without it, because neither the function nor any argument type is
# its own. Looking up a name binds it, so this waits until the last example has run.
function has_pirated((sandbox, callee)::Pair{Module,Any})
    f, trace = eval_catching(sandbox, callee)
    trace === nothing || return false
    name = string(nameof(sandbox))
    return any(method -> method.module === sandbox && !occursin(name, string(method.sig)), methods(f).ms)
end
