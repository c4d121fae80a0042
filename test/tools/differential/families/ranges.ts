// Ranges, exact for floats.
import { choices, type Family } from "../grammar";

export const ranges: Family = {
  depth: 1,
  templates: choices`
    #range  collect(#floatRange)  «first last step length sum reverse isempty maximum minimum eltype typeof extrema collect float issorted»(#range)
    #floatRange[«#index end 2:end 1:2:end»]  #range[«#index 2:3 end:-1:1»]  #real in #range  #range «== + -» #range  intersect(#range, #range)
    #range «.+ .- .* ./ * /» #real  collect(#real «.+ .- .*» #range)  #real:#real  length(#small:#real:#small)  #char:«∅ 2:»#char  collect('a':«∅ 2:»'g')
    range(#real, «step stop» = #real, length = #n)  map(#unary, #range)  [#range, #range]  print(#range)  mod(#small, 1:#n)  typeof(#int:#int)
    «sortperm sort unique allunique»(#range)  «intersect union»(#small, #range)  findall(in(#range), #range)  #range[#range]  map(#Number, #range)
  `,
};
