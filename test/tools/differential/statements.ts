// Statements over the integer variables a, b and c. Every loop ends.
import { choices, sort } from "./grammar";

export const statements = {
  v: sort(choices`a  b  c`),
  term: sort(
    choices`#v  #v  #v  #n  #small`,
    choices`(#term «+ - *» #term)  (#term % «2 3 7»)  (#test ? #term : #term)  «min max»(#term, #term)  (#v += #n)  (#v -> #term)(#term)  (#statement; #v)`,
  ),
  test: sort(
    choices`#v «< > == != >=» «#v #n»  «iseven isodd»(#v)`,
    choices`(#test «&& ||» #test)  !(#test)  #term < #term <= #term`,
  ),
  steps: sort(choices`1:#n  1:3  (#small, #small)  [#n, #small, #n]  3:-1:1`),
  swap: sort(choices`(«a,b b,c c,a b,a») = (#term, #term)  («a,b,c c,a,b») = (#term, #term, #term)`),
  raise: sort(
    choices`error("e", #v)  throw(#v)  throw(ArgumentError("bad"))  [1, 2][#v]  div(#v, 0)  sqrt(-1 - abs(#v % 5))  Int(#v + 0.5)  nowhere  (#v::String)`,
  ),
  block: sort(choices`#statement  #statement; #statement  #statement; #statement; #statement`),
  jump: sort(
    choices`#test && «break continue»  #test || «break continue»  try #test && «break continue»; finally print("f") end`,
  ),
  statement: sort(
    choices`#v = #term  #v «+= -= *= ⊻=» #term  print(#term, ' ')  print(#v, ' ')  #swap`,
    choices`
      if #test; #block end  if #test; #block else; #block end  if #test; #block elseif #test; #block else; #block end
      for «i #v» in #steps; #block end  for i in #steps; #block; #jump; #v += i end  for i in #steps, j in 1:2; #jump; #v += i * j; #block end
      let k = 0; while (k += 1) < #n; #jump; #block end end  let #v = #term; #block end  let «a=a,b b=b,c c=1,a» = #term; #block end  begin #block end
      try #block; #raise; catch; #block end  try #test && #raise; #block catch e; print(typeof(e)); #block finally #block end  try #block finally #block end
      foreach(#steps) do «i #v»; #block end  (() -> begin #block end)()  #test && (#statement)  #v = sum([#term for #v in 1:2])`,
  ),
};
