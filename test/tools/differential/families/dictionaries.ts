// Dictionaries and sets, and their order.
import { choices, type Family, sort } from "../grammar";

export const dictionaries: Family = {
  depth: 1,
  // Enough keys for their order to depend on how the table was sized.
  sorts: {
    many: sort(
      choices`(«1 5 -20»:«∅ 3:»«9 12 23 45 60 90»)  ('a':'«h m z»')  string.(1:«7 11 22 44»)  (0.5:«6 12 25 50»)`,
    ),
    table: sort(
      choices`Dict(x => 1 for x in #many)  Dict(zip(#many, 1:99))  Dict([x => 1 for x in #many])  Dict{Any,Int}(x => 1 for x in #many)
        Dict([x => 1 for x in #many]...)  Dict(x => 1 for x in #many if true)  Dict(pairs(collect(#many)))`,
      choices`«merge merge!»(Dict{Any,Int}(#table), #table)  «mergewith mergewith!»(+, Dict{Any,Int}(#table), #table)  merge(#table, #table)
        «copy Dict Dict{Any,Any}»(#table)  «filter filter!»(p -> hash(p.first) % 3 > 0, #table)  sizehint!(#table, «1 20 100»)`,
    ),
    crowd: sort(
      choices`Set(#many)  Set(x for x in #many)  Set{Any}(#many)  Set(keys(#table))  push!(Set(), #many...)`,
      choices`«union intersect setdiff symdiff»(#crowd, «#crowd #many»)  «union! intersect! setdiff! symdiff!»(Set{Any}(#crowd), «#crowd #many»)
        «filter filter!»(x -> hash(x) % 3 > 0, #crowd)  «copy Set»(#crowd)`,
    ),
  },
  templates: choices`
    #dict  #set  «keys values collect length pairs copy empty eltype keytype valtype first»(#dict)  collect(«keys values»(#dict))  print(«#dict #set»)
    «get getkey get! pop!»(#dict, #key, #scalar)  «haskey getindex delete! pop!»(#dict, #key)  «merge merge! == isequal»(#dict, #dict)
    «merge mergewith»(+, Dict(1 => #real, 2 => 1), Dict(#n => #real))  filter(p -> p.second != #n, #dict)  push!(#dict, #key => #small)  [#dict, #dict]
    let d = #dict; d[#key] = #small; delete!(d, #key); d end  let d = Dict(); for x in #iterable; d[x] = get(d, x, 0) + 1 end; d end
    «union intersect setdiff symdiff»(«#set #ints #vector #range», «#set #ints #numbers #tuple»)  «union! intersect! setdiff! symdiff!»(«#set collect(#ints)», #ints)
    «issubset issetequal isdisjoint ⊊ ⊇ ==»(«#set #ints», «#set #ints»)  «push! delete! pop!»(#set, #key)  «collect length pop! copy empty eltype»(#set)
    Set(#iterable)  Dict(«pairs enumerate»(#vector))  pairs(«#vector #named #tuple #matrix»)  hash(«#scalar #tuple #real»)  (#key => #small) in #dict
    join(keys(#table), " ")  join(#crowd, " ")
  `,
};
