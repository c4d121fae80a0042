// Optional, keyword, variadic and destructured arguments; callable things.
import { choices, type Family, scripts, sort } from "../grammar";

export const functions: Family = {
  depth: 1,
  sorts: {
    argument: sort(choices`#small  #small  #small  #scalar  #real  (#small, #small)  [#n, #n]`),
    arguments: sort(
      choices`#argument  #argument  #argument, #argument  #argument, #argument  #argument, #argument, #argument  #tuple...  #argument, (1:#n)...`,
    ),
    keywords: sort(
      choices`«∅»  «∅»  ; k = #argument  , k = #small  ; m = #small, k = #small  ; (k = 1, z = #small)...  ; :k => #small  ; z = 0`,
    ),
    annotation: sort(choices`«∅»  «∅»  «∅»  ::«Int Real Number Integer Any Union{Int,String}»`),
  },
  templates: scripts`
f(x#annotation, y#annotation = «#small x 2x»«∅ ,z...»; k#annotation = «#small y», «m=k m=0 rest...») = (x, y, k)
f(#arguments#keywords)
f(#arguments#keywords)

f(xs#annotation...; «∅ k=1,» kw...) = (xs, length(xs), «kw collect(kw) keys(kw) values(kw)»)
f(#arguments#keywords)
f(«∅ k=2 ;z=1,k=3»)

f((x, y)«∅ ,z=#small ,(p,q)=(1,2)») = (y, x)
f(«#tuple #ints #string #named 1=>2 #small»)
map(f, «zip(#ints,#words) enumerate(#words) [(1,2,3)]»)

function f(x, y = (print("y"); #small); k«∅ =(print("k");x) =#small», m = (print("m"); k))::«#Number Any Real»
    x «+ * /» y + m
end
f(#real#keywords)
f((print(1); #small), (print(2); #real); k = (print(3); #n))

apply(f, xs...; k = #n) = f(xs...) «+ *» k
apply(#small, #real«∅ ;k=#real») do x, y«∅ ...»
    x «+ - *» first(y)
end
((#unary) ∘ (#measure))(#real)
#numbers «.|> |>␣sum␣|>» #unary

struct Scale{T}; by::T end
(s::Scale)(x#annotation, y = #n; k = 0) = s.by * x + y + k
Scale(#real)(«#real #real,#real»#keywords)
«map(Scale(#real),#ints) Scale(#small).(#ints)»

f = (x, y = #small«∅ ;k=2 ,z...») -> (x, y);
f(#arguments)
g = function (x#annotation; k = #small); (k, x) end;
g(#argument#keywords)

f(x; k::«T Vector{T}» = «1 [1]») where {T«∅ <:Real»} = (x, k, T)
f(#argument«∅ ;k=2.5 ;k=[2.5]»)

f(x::Vararg{«Int Any T», N}) where {«N,T T,N»} = N
f(#arguments)
⊕(x, y = #n) = (x, y)
#argument ⊕ #argument ⊕ #argument
`,
};
