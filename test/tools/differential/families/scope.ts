// Closures, and local, soft and global scope.
import { type Family, scripts } from "../grammar";

export const scope: Family = {
  depth: 2,
  templates: scripts`
a, b, c = #small, #small, #n
#statement
#statement
(a, b, c)

a, b, c = #small, #small, #n
function f(«a b x»)
    «global␣c local␣c␣=␣1 c␣=␣2 nothing»
    #block
    (a, b, c)
end
f(#small)
(a, b, c)

function make(a)
    b, c = #small, #n
    step = «() (b=1) (a=b)» -> begin #block; #term end
    peek() = (a, b, c)
    step, peek
end
s, p = make(#small); t, q = make(#n);
(s(), s(), t(), p(), q())

let a = #n, b = #small, c = 0, fs = []
    for «i a» in #steps
        «local␣b␣=␣a b␣+=␣1 nothing»
        push!(fs, () -> #term)
        #statement
    end
    [f() for f in fs], a, b, c
end

function f(a, b)
    «local␣c c␣=␣0 local␣c::#Number␣=␣1»
    for «outer␣a a i» in #steps
        «c d» = #term
    end
    (a, @isdefined(c), @isdefined(d), c)
end
f(#small, #n)

function f(a, b, c)
    even(n) = n == 0 ? #term : odd(n - 1)
    odd(n) = n == 0 ? #term : even(n - 1)
    g(x::Int) = #term
    g(x) = (#statement; x)
    even(#n), g(«#n 1.5»), a
end
f(#small, #small, #n)

module M
    export f
    a, b = #small, #n
    const c = #small
    f(«a x») = (a, b, c)
    set(x) = «global␣b b» = x
end
«using␣.M import␣.M:␣f using␣.M:␣f,␣b»
M.set(#small); (f(#n), «M.b b M.c»)
`,
};
