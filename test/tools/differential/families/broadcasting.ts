// Comprehensions, generators and fused broadcasting.
import { choices, type Family, scripts, sort } from "../grammar";

export const broadcasting: Family = {
  depth: 1,
  sorts: {
    operand: sort(
      choices`#real  #small  [#small, #small]  [#real, #real]  [#small #small #small]  [#float #small]  (#small, #real)  (1:2)  [true, false]  [1, missing]  Ref(#small)  #array`,
    ),
    element: sort(
      choices`x  x  x + #real  x * x  x / 2  (x, #scalar)  x > #n  string(x)  x => #n  [x]  (x > 1 ? x : «#scalar missing nothing 0.5»)`,
    ),
  },
  templates: scripts`
«∅ ∅ Any Float64»[#element for x in «#numbers #array»«∅ ␣if␣x␣!==␣#n»]

[«x+y (x,y) x*y+#real x=>y x<y» for x in #numbers«, ␣for» y in «#ints #range»«∅ ∅ ␣if␣x␣!=␣y»]

[(i, x) for (i, x) in «enumerate(#iterable) zip(#iterable,#iterable) pairs(#vector) #dict»]

«collect Tuple Set first join»(#element for x in «#ints #range»)

Dict(x => #element for x in #ints)

[[x * y for y in 1:x] for x in 1:#index]

#operand «.+ .- .* ./ .== .< .=> .÷» #operand

#operand «.+ .*» (#unary).(#operand) «.- .* .>» #operand

@. «max min +»(#operand, #n) «+ * <» abs(#small)

«max tuple ifelse string clamp».(#operand, #operand, #operand)

x = «float collect»(#array);
x «.= .+= .*=» «#real x #operand»
x[«1:1 : end:end»] .= #small; x

«length uppercase string repr Symbol isempty».(«#words (#string,#string) #string»)

«#Number round ismissing (!iszero) typeof».(#operand)

#n .< #ints .<= #small
`,
};
