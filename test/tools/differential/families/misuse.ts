// Any function with any arguments. Most such calls are errors in Julia, so this finds methods that accept too much.
import { choices, type Family, sort } from "../grammar";

export const misuse: Family = {
  depth: 0,
  sorts: {
    function: sort(choices`
      «abs abs2 sign signbit inv sqrt cbrt exp log sin float big complex real imag conj zero one oneunit widen signed unsigned»
      «round floor ceil trunc isinteger isreal isfinite isnan isinf iszero isone iseven isodd numerator denominator eps typemax»
      «div rem mod fld cld divrem mod1 gcd lcm min max minmax cmp isless isequal isapprox hypot copysign clamp xor muladd digits ndigits»
      «(+) (-) (*) (/) (^) (\) (//) (==) (<) (<=) (&) (|) (!) (~) (<<) (>>) (:) (=>) in»
      «length size axes ndims eltype first last firstindex lastindex eachindex keys values pairs isempty only iterate step»
      «collect copy empty reverse vec permutedims transpose adjoint reshape repeat circshift vcat hcat fill getindex view get»
      «sum prod maximum minimum extrema any all count cumsum cumprod diff findmax findmin argmax argmin findall findfirst findlast»
      «sort sortperm issorted searchsorted searchsortedfirst unique allunique indexin invperm isperm filter map foldl reduce»
      «union intersect setdiff symdiff issubset issetequal haskey merge replace zip enumerate skipmissing coalesce something»
      «push! pop! popfirst! pushfirst! append! insert! deleteat! delete! empty! fill! sort! reverse! unique! setindex! copyto! merge!»
      «string repr join split strip lstrip chop chomp lpad rpad uppercase titlecase startswith endswith occursin textwidth isascii»
      «ncodeunits codeunits nextind prevind isvalid isletter isdigit isspace bitstring escape_string parse tryparse summary»
      «Int UInt8 Float64 Bool BigInt Rational Complex Char String Symbol SubString Tuple Set Dict BitSet Vector Array BitArray Pair»
      «convert promote oftype zeros ones trues ntuple CartesianIndex CartesianIndices LinearIndices UnitRange broadcast»`),
    thing: sort(choices`
      0  1  2  3  (-1)  2.5  2.0  true  0x02  (1//2)  (1+2im)  big(2)  pi  NaN  missing  nothing  'a'  "ab"  ""  :a  Int  Float64  abs  (+)  isodd
      [3,1,2]  [2,1]  [1.5,2.0]  Int[]  [true,false]  trues(2)  ["b","a"]  [1,missing]  Any[1,"a"]  [[1],[2]]  [1 2; 3 4]  fill(2)  (1:3)  (3:-1:1)
      (0.5:0.5:1.5)  ()  (1,2)  (2,1.5)  (a=1,b=2)  (1=>2)  Dict(1=>2)  Set([1,2])  Ref(1)  (x for x in 1:2)  r"a"`),
  },
  templates: choices`#function(#thing)  #function(#thing)  #function(#thing, #thing)  #function(#thing, #thing)  #function(#thing, #thing, #thing)`,
};
