// Reductions and accumulations, also along dimensions.
import { choices, type Family } from "../grammar";

export const reductions: Family = {
  depth: 1,
  templates: choices`
    «sum prod maximum minimum extrema»(#summable)  «sum prod maximum minimum extrema»(#measure, #summable)
    «sum prod maximum minimum extrema»(#array, dims = «#dim #dim (1,2)»)  «sum prod maximum minimum»(#measure, #array, dims = #dim)
    «reduce foldl foldr»(#binary, #summable«∅ ,init=#real»)  «mapreduce mapfoldl mapfoldr»(#measure, #binary, #summable«∅ ,init=#small»)
    reduce(#binary, #array, dims = #dim«∅ ,init=#small»)  mapreduce(#measure, «+ * max», #array, dims = #dim)  reduce(«vcat hcat», [#numbers1, #numbers1])
    «any all count»(#predicate, #summable)  «any all count»(#bools)  «any all count»(#predicate, #array, dims = #dim)  «any all»(#gaps)
    «cumsum cumprod»(#numbers)  «cumsum cumprod»(#array, dims = #dim)  accumulate(#binary, #numbers«∅ ,init=#real»)  cumsum((#real, #real))
    accumulate(#binary, #matrix, dims = #dim)  diff(#numbers)  diff(#matrix, dims = #dim)  mapslices(«sum sort maximum», #matrix, dims = #dim)
    «findmax findmin argmax argmin»(«#array #words #dict #tuple»)  «findmax findmin argmax argmin»(#matrix, dims = #dim)
    «sum! prod! maximum! minimum!»(«[1,1] [1.0␣1.0]», #matrix)  «maximum minimum extrema»(«#words #string»)  «first last only isempty length»(#iterable)
  `,
};
