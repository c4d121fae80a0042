// Tuples, named tuples and pairs.
import { choices, type Family } from "../grammar";

export const tuples: Family = {
  depth: 1,
  templates: choices`
    #tuple[«#index end 1:2 [1,1] 2:end»]  «length reverse first last Base.tail Base.front eltype typeof collect keys isempty sum maximum»(#tuple)
    #tuple «== < <= ===» #tuple  «isequal isless»(#tuple, #tuple)  map(#unary, (#real, #real))  (#real, #real) «.+ .* .==» «#real (1,2) [1,2]»
    «keys values length collect typeof first Tuple propertynames pairs eltype»(#named)  #named«.a .b [1] [:a] [end]»  merge(#named, «#named [:z=>1]»)
    (; #named..., «a z» = #any)  «haskey(#named,#symbol) get(#named,#symbol,0)»  #named «== ===» #named  map(string, #named)  NamedTuple{(:p, :q)}(#tuple)
    convert(Tuple{#Number,#Number}, (#real, #real))  «first last reverse collect typeof»(#any => #any)  [#scalar => #scalar, #scalar => #scalar]  [#named, #named]
    let (a, b) = #iterable; (b, a) end  Base.setindex(#tuple, #scalar, #index)  NTuple{2,#Number}(#ints)
  `,
};
