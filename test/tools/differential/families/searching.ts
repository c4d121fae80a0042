// Searching, sorting, filtering and replacing.
import { choices, type Family } from "../grammar";

export const searching: Family = {
  depth: 1,
  templates: choices`
    «findfirst findlast findall»(#predicate, «#array #array (1,2,0)»)  «findfirst findlast findall»(#bools)  «findnext findprev»(#predicate, #numbers, #index)
    «sort sortperm issorted»(«#numbers #words»«∅ ,rev=true»)  «sort sortperm issorted»(#numbers, «by=#measure lt=(>) by=abs,rev=true alg=MergeSort»)
    sort(#matrix, dims = «1 2»«∅ ,rev=true»)  sortslices(#matrix, dims = «1 2»)  sort!(collect(#numbers))  sort([#tuple, #tuple])  sort(collect(#dict), by = first)
    «searchsorted searchsortedfirst searchsortedlast»(«sort(#numbers) #range», #real)  «partialsort partialsortperm»(#numbers, «#index 1:2»)
    «unique allunique»(#iterable)  unique(#measure, #numbers)  unique(#matrix, dims = «1 2»)  unique!(collect(#vector))  indexin(#numbers, #numbers)
    filter(#predicate, «#array (1,2,0) Set(#ints)»)  filter!(#predicate, collect(#numbers))  #scalar «in ∉» «#vector #tuple #set #range»
    replace(#vector, #small => #scalar«∅ ,count=1»)  replace(#unary, #numbers)  replace!(collect(#numbers), #n => #n)  replace(#gaps, missing => #real)
    «invperm isperm»(«[2,3,1] [1,1] (2,1) Int[]»)  «isless isequal == cmp»(#numbers, #numbers)
  `,
};
