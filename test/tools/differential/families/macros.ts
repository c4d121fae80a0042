// Quoting, evaluating and printing code; macros and their hygiene.
import { choices, type Family, scripts, sort } from "../grammar";

export const macros: Family = {
  depth: 3,
  sorts: {
    code: sort(
      choices`x  y  f  1  -2  2.5  "s"  :q  true  nothing  π`,
      choices`
    #code «+ - * / ^ == < && || : => ∈ .+ |> <: ÷ // <<» #code  (#code «+ - * ^ = += && : == ->» #code)  («- ! ~ √»(#code))  f(#code, #code)  g(#code; k = #code)  f.(#code)
    x[#code]  (#code).y  (#code, #code)  (#code,)  [#code, #code]  [(#code) (#code); 1 2]  (#code ? #code : #code)  (x -> #code)  (#code)::T  T{#code}  f((#code)...)
    [#code for x in #code]  (#code for x in y if #code)  "a$(#code)"  @m(#code)  2(#code)  (a = #code, b = 1)  :(#code)  (#code; #code)  (T where T <: (#code))`,
    ),
    compound: sort(choices`
  if #code; #code else; #code end  for x in #code; #code end  while #code; #code end  let x = #code; #code end  function f(x, y = #code); #code end
  f(x) = #code  try #code catch e; #code finally #code end  struct S; x::T end  f(#code) do x; #code end  begin #code; #code end  return #code`),
  },
  templates: scripts`
:(#code)

Base.remove_linenums!(:(#compound))

«Meta.show_sexpr print dump string»(Base.remove_linenums!(:(f(#code))))

e = Base.remove_linenums!(:(g(#code, #code)));
«e.args e.head (e.args[2]=#small;e) :(h($(e.args...))) :($e+$(#scalar)) Expr(:tuple,e,QuoteNode(e)) e==copy(e) Meta.quot(e)»

a, b, c = #small, #n, #n
eval(:(#term + $(#term)))
@eval f(a) = #term * $b
f(#small)

macro twice(e) quote local a = #small; $(esc(e)); «b c» = a + 1; ($(esc(e)), a) end end
let a = #n, b = #small, c = 1; (@twice(#term), a, b, c) end

macro m(e, rest...) :(($(string(e)), $(«e esc(e) QuoteNode(e)»), $(length(rest)))) end
a, b, c = #small, #n, #n
f(a) = @m(#v «+ * <» #v«∅ ,1 ,x,y»)
f(#small)

macro repeat(n, body) Expr(:block, [esc(body) for _ in 1:n]...) end
let a = #n, b = #small, c = 1; @repeat #n begin #block end; (a, b, c) end

macro tag_str(s, flags...); (s, flags) end
tag"«a a\n $x \\ α\"b»"«∅ i xy»

a, b, c = #small, #n, #n
«@assert @show» #v «< == >=» #v «+ *» #small

for (name, op) in ((:p, :«+ *»), (:q, :«- max»)); @eval $name(x) = $op(x, #small) end
p(q(#real))

@generated f(x, y) = x <: «Integer AbstractFloat» ? :(x + y) : :(($(string(x)), y))
f(#real, #small)
`,
};
