# Prints what each input of each program prints at a prompt, without stack traces and candidate methods.
# A program is a line of inputs, in hexadecimal and separated by spaces. So is its answer, after a mark.
import Logging
import REPL

const REPLIES = stdout
const OUTPUT = IOBuffer()
Logging.global_logger(Logging.ConsoleLogger(OUTPUT))
pushdisplay(TextDisplay(OUTPUT))
Core.eval(Base, :(show_method_candidates(io::IO, ex::MethodError, @nospecialize(kwargs = ())) = nothing))

function answer(sandbox::Module, code::String)
    Core.eval(Base, :(stdout = stderr = $OUTPUT))
    value, threw = try
        Core.eval(sandbox, REPL.softscope(Meta.parse(code; raise = false))), false
    catch err
        err, true
    end
    Core.eval(sandbox, Expr(:global, Expr(:(=), :ans, QuoteNode(value))))
    context = IOContext(OUTPUT, :module => sandbox)
    try
        if threw
            print(OUTPUT, "ERROR: ")
            Base.invokelatest(showerror, context, value)
        elseif value !== nothing && !REPL.ends_with_semicolon(code)
            Base.invokelatest(show, IOContext(context, :limit => true), MIME("text/plain"), value)
        end
    catch
        print(OUTPUT, "(showing the result threw an exception)")
    end
    return bytes2hex(take!(OUTPUT))
end

cd(mktempdir())
for line in eachline(stdin)
    setprecision(BigFloat, 256)
    sandbox = Module(Symbol(ARGS[1]))
    Core.eval(sandbox, :(eval(ex) = Core.eval($sandbox, ex)))
    println(REPLIES, " answer:", join(String[answer(sandbox, String(hex2bytes(input))) for input in split(line)], ' '))
    flush(REPLIES)
end
