// Loops, jumps and exceptions.
import { type Family, scripts } from "../grammar";

export const control: Family = {
  depth: 3,
  templates: scripts`
function f(a, b, c)
    #block
    #test && return #term
    #block
    (a, b, c)
end
f(#small, #small, #small)
f(#n, #n, #n)

let a = #small, b = #small, c = #n
    #block
    #block
    [a, b, c]
end

function f(a, b = #n, c = a + b)
    for i in #steps
        try
            #block
            #test && return (i, #term)
            #jump
            #test && #raise
        catch e
            println(e isa Exception ? sprint(showerror, e) : e)
            #test && «rethrow() continue break return␣-1 #raise»
        finally
            #block
        end
    end
    a, b, c
end
f(#small)
f(#n, #small)

function f(a, b, c)
    n = 0
    @label again
    #block
    (n += 1) < #n && @goto again
    x = try #test ? #raise : #term catch e; «e typeof(e) #term» finally #statement end
    x, a
end
f(#small, #n, #n)

f(n, a = #n, b = 1, c = 2) = n <= 0 ? #term : f(n - 1, #term, a, b) «+ - *» f(n - 2, c, #term)
f(#n)

struct Oops <: Exception; code::Int end
«Base.showerror(io::IO,e::Oops)=print(io,"oops␣",e.code) nothing»
g(a, b, c) = try #block; #test ? throw(Oops(#term)) : #raise catch e; e isa Oops ? «rethrow() e.code» : throw(Oops(0)) finally print("done ") end
g(#small, #n, #n)
`,
};
