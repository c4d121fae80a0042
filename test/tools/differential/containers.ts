// Typed expression trees over tuples, arrays, ranges and dictionaries, and the functions that they are given.
import { choices, sort } from "./grammar";

export const containers = {
  any: sort(choices`#scalar  #scalar  #small`, choices`#tuple  #vector  #range  #named  (#any => #any)  #matrix`),
  tuple: sort(
    choices`()  (#scalar,)  (#small, #small)  (#small, #small, #small)  (#real, #real)  (#small, #float, #string)`,
    choices`(#any, #any)  (#tuple..., #any)  reverse(#tuple)  Tuple(#ints)  divrem(#int, #int)  promote(#real, #real)  ntuple(#unary, #n)`,
  ),
  named: sort(choices`(a = #scalar,)  (a = #small, b = #scalar)  (b = #real, c = #string, a = #small)  NamedTuple()`),
  range: sort(
    choices`
      (1:#n)  (1:«3 4 5 6»)  (#n:#small)  (#small:«2 3 -1 -2»:#small)  Base.OneTo(#n)  (0x01:0x04)  (Int8(-1):Int8(2))  #floatRange`,
    choices`reverse(#range)  (#range «.+ .- .*» #small)  (#small * #range)  (-#range)  eachindex(#vector)`,
  ),
  floatRange: sort(
    choices`
      («0 0.1 1.0 -1.5 0.3»:«0.1 0.25 0.5 0.3 1.0 -0.2»:«1 2.0 0.7 -1 1.9»)  («1.0 0.5 -2.5»:«3 2.5 0»)  (0f0:«0.1f0 0.5f0»:1f0)
      range(«0 1 0.1 -3.3», «1 10 2.7», length = «2 3 4 7 11»)  range(«0 0.1 1.5», step = «0.1 2 -0.3», length = #n)  LinRange(#n, «1 2.5», «2 3 5»)`,
  ),
  ints: sort(
    choices`
      [#small, #small, #small]  [#small, #small, #small, #small, #small]  [3, 1, 2, 3, 1]  [#small]  Int[]  #Int[#n, #n, #n]
      Int8[100, 100, -128]  [typemax(Int), 1, #small]  (1:#n)  (#small:«2 -3»:#small)`,
    choices`(#ints «.+ .- .*» #small)  [#ints; #ints]  «reverse sort unique collect cumsum»(#ints)  filter(#predicate, #ints)  [x * #small for x in #ints]`,
  ),
  floats: sort(
    choices`[#float, #float, #float]  [1.5, -2.25, 0.5, 4.0]  [0.0, -0.0, NaN, 1.0]  [0.1, 0.2, 0.3]  Float64[]  Float32[1.5, 0.1, -3]  [Inf, #small, -1e10]`,
    choices`(#floats «.+ .* ./» #float)  (#ints ./ #small)  collect(#floatRange)  [#floats; #ints]`,
  ),
  bools: sort(choices`[#truth, #truth, #truth]  «trues falses»(#n)  BitVector([1, 0, 1, 1])  Bool[]  (#ints .> #n)`),
  gaps: sort(
    choices`[#small, missing, #small]  [missing, #float, 2.0]  [missing, missing]  [#logical, #logical, true]  Union{Int,Missing}[2, 1]`,
  ),
  words: sort(
    choices`[#string, #string, #string]  ["b", "a", "C", "é"]  String[]  [#char, #char, #char]  [:b, :a, :c]  split("x yy x")`,
  ),
  numbers: sort(
    choices`#ints  #ints  #ints  #floats  #floats  #range  #bools  #gaps  [#real, #real]  [#rational, #rational]`,
  ),
  vector: sort(
    choices`#numbers  #numbers  #numbers  #words  [#scalar, #scalar]  Any[#scalar, #small, #scalar]  []  [#complex, #number]`,
    choices`[#any, #any]  [#vector; #vector]  reverse(#vector)  map(#unary, #numbers)  fill(#any, #n)  vec(#matrix)  view(#vector, :)`,
  ),
  matrix: sort(
    choices`
      [#small #small; #small #small]  [1 2 3; 4 5 6]  [#small #small #small; 3 1 2; #small 0 1]  [#float #float; #float #small]  [1.5 -2.0; 0.25 4.0]
      reshape(1:6, «2,3 3,2 1,6»)  [true false; #truth true]  [1 missing; #small 4]  zeros(«Int Float64», #n, #n)  #Int[1 2; 3 4]  [#real #real]`,
    choices`permutedims(#matrix)  (#matrix «.+ .* .>» #real)  hcat(#numbers1, #numbers1)  [#matrix1; #matrix1]  (#matrix)'  view(#matrix, :, :)`,
  ),
  cube: sort(choices`reshape(collect(1:12), «2,3,2 3,2,2 1,2,3,2»)  reshape(0.5:0.5:4, 2, 2, 2)  fill(#small)`),
  array: sort(choices`#numbers  #numbers  #matrix  #matrix  #matrix  #cube`),
  key: sort(choices`#small  #small  #string  #char  #symbol  #float  (#n, #n)`),
  dict: sort(
    choices`
      Dict(#small => #scalar, #small => #scalar, #small => #scalar)  Dict(#string => #small, #string => #small, "k" => 0)  Dict(:a => #small, :b => #real, #symbol => 3)
      Dict(#key => #scalar, #key => #scalar)  Dict(i => i^2 for i in 1:«3 6 12 30»)  Dict(zip("abcde", 1:5))  Dict{Int,Int}()  Dict()`,
  ),
  set: sort(
    choices`Set(#ints)  Set(#ints)  Set(#words)  Set(#string)  Set(#floats)  Set([#key, #key, #key])  BitSet([#n, #small, 70])`,
  ),
  iterable: sort(
    choices`#vector  #numbers  #ints  #range  #tuple  #string  #matrix  (x + 1 for x in #ints)  #set  #named`,
  ),
  summable: sort(
    choices`#numbers  #numbers  #array  (#real, #real, #real)  (2x for x in #numbers)  skipmissing(#gaps)  Set(#ints)`,
  ),
  unary: sort(
    choices`abs  abs2  -  identity  float  (x -> x + 1)  (x -> 2x)  (x -> x / 2)  (x -> x > 1 ? x : 0.5)  sign  string  (x -> (x, 1))`,
  ),
  measure: sort(choices`abs  abs2  -  identity  (x -> x % 3)  (x -> x / 2)`),
  predicate: sort(
    choices`iszero  (x -> x > 1)  (x -> x % 2 == 0)  isequal(#n)  «== < >=»(#n)  (!iszero)  in(1:3)  (x -> «true false»)`,
  ),
  binary: sort(choices`+  +  *  -  max  min  ((a, b) -> 2a + b)`),
};
