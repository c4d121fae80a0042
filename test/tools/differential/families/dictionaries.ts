// Dictionaries and sets, and their order.
import { choices, type Family } from "../grammar";

export const dictionaries: Family = {
  depth: 1,
  templates: choices`
    #dict  #set  «keys values collect length pairs copy empty eltype keytype valtype first»(#dict)  collect(«keys values»(#dict))  print(«#dict #set»)
    «get getkey get! pop!»(#dict, #key, #scalar)  «haskey getindex delete! pop!»(#dict, #key)  «merge merge! == isequal»(#dict, #dict)
    «merge mergewith»(+, Dict(1 => #real, 2 => 1), Dict(#n => #real))  filter(p -> p.second != #n, #dict)  push!(#dict, #key => #small)  [#dict, #dict]
    let d = #dict; d[#key] = #small; delete!(d, #key); d end  let d = Dict(); for x in #iterable; d[x] = get(d, x, 0) + 1 end; d end
    «union intersect setdiff symdiff»(«#set #ints #vector #range», «#set #ints #numbers #tuple»)  «union! intersect! setdiff! symdiff!»(«#set collect(#ints)», #ints)
    «issubset issetequal isdisjoint ⊊ ⊇ ==»(«#set #ints», «#set #ints»)  «push! delete! pop!»(#set, #key)  «collect length pop! copy empty eltype»(#set)
    Set(#iterable)  Dict(«pairs enumerate»(#vector))  pairs(«#vector #named #tuple #matrix»)  hash(«#scalar #tuple #real»)  (#key => #small) in #dict
  `,
};
