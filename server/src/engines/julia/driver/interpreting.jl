# A process that was started with `--compile=min`, because interpreting an example is quicker than compiling it.
#
# Julia hands its own flags to the processes that precompile, whose images would then lack their machine code. So the
# compiler is switched on while a package loads, and at any other time no image can be written.

const MAY_INTERPRET = Ref(false)
const USUAL_IMAGES = Base.JLOptions().use_compiled_modules

function set_option(name::Symbol, value::Integer)
    offset = fieldoffset(Base.JLOptions, Base.fieldindex(Base.JLOptions, name))
    unsafe_store!(cglobal(:jl_options, Int8) + offset, value)
end

function set_compiling(on::Bool)
    MAY_INTERPRET[] || return
    set_option(:compile_enabled, on ? 1 : 3)
    # From 1.11, images can be read without being written.
    set_option(:use_compiled_modules, on || USUAL_IMAGES != 1 ? USUAL_IMAGES : VERSION < v"1.11" ? 0 : 2)
end

is_compiling() = Base.JLOptions().compile_enabled != 3

function start_interpreting()
    MAY_INTERPRET[] = true
    set_compiling(false)
end

# For Julia's own code that runs once, such as the printing of a stack trace.
function interpreting(work::Function)
    was_compiling = is_compiling()
    set_compiling(false)
    try
        return work()
    finally
        set_compiling(was_compiling)
    end
end

# An expression that evaluates `ex` in `mod` with the compiler on.
function compiled(mod::Module, @nospecialize(ex))
    MAY_INTERPRET[] && !is_compiling() || return ex
    return Expr(:call, eval_compiling, mod, QuoteNode(ex))
end

function eval_compiling(mod::Module, @nospecialize(ex))
    set_compiling(true)
    try
        return Core.eval(mod, ex)
    finally
        set_compiling(false)
    end
end
