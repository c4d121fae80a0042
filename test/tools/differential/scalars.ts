// Typed expression trees over numbers, text and truth values.
import { choices, sort } from "./grammar";

export const scalars = {
  n: sort(choices`0  1  1  2  2  3  3  4`),
  index: sort(choices`1  1  1  2  2  2  3  3  0  5`),
  dim: sort(choices`1  1  2  2  3`),
  small: sort(choices`0  1  2  3  4  5  7  9  10  12  42  100  (-1)  (-2)  (-3)  (-8)`),
  Int: sort(choices`Int8  Int16  Int32  Int64  Int  Int128  UInt8  UInt16  UInt32  UInt64  UInt128`),
  Float: sort(choices`Float64  Float64  Float32  Float16`),
  Number: sort(choices`#Int  #Int  #Float  #Float  Bool  BigInt  Rational{Int}  ComplexF64  Complex{Int}`),
  mode: sort(choices`RoundUp  RoundDown  RoundToZero  RoundNearest  RoundNearestTiesAway  RoundNearestTiesUp`),
  int: sort(
    choices`
      #small  #small  #small  #small  #Int(#n)  Int«8 16 32 128»(#small)  «typemax typemin»(#Int)  big(#small)
      «0x07 0xff 0x80 0x1234 0xdeadbeef 0b101 0o17 0x0123456789abcdef»  #truth
      «255 1000 65536 123456789 9007199254740993 4611686018427387904 12345678901234567890»`,
    choices`
      (#int «+ - *» #int)  (#int «+ - *» #int)  (#int «& | ⊻» #int)  (#int «÷ %» #int)  «div rem mod fld cld»(#int, #int)
      (#int «<< >> >>>» #small)  (#int ^ #n)  (-#int)  (~#int)  «abs abs2 sign one zero»(#int)  (#int % #Int)
      «min max»(#int, #int)  (#bool ? #int : #int)  ifelse(#bool, #int, #int)  «length sizeof ncodeunits»(#string)
      length(#vector)  sum(#ints)  «round floor ceil trunc»(Int, #float)  (#char - #char)  Int(#char)  2(#int)  widen(#int)`,
  ),
  float: sort(
    choices`
      «0.0 1.0 0.5 1.5 2.5 0.1 0.3 3.75 100.0 1234.5678»  «0.25 2.0 0.7 12.125 (-1.5) (-2.5) (-0.1) (-7.0)»
      «(-0.0) NaN Inf (-Inf) 1e10 1e-7 1e100 5e-324 1e15 123456.7 1e5 1e6 0.0001»
      «1.5f0 0.1f0 (-2.25f0) 1f10 1f-5 NaN32 Inf32 (-0f0)»  #Float(«0.1 3 -2.5 1000 0.333»)  «eps floatmax floatmin»(#Float)`,
    choices`
      (#float «+ - * /» #float)  (#float «+ - * /» #real)  (#real «+ - * /» #float)  (#small / #int)  (-#float)
      «abs abs2 sign inv floor ceil round trunc float»(#float)  sqrt(abs(#float))  (#float ^ «2 3 -1 0 -2»)
      «min max mod rem div fld copysign»(#float, #float)  #Float(#real)  «nextfloat prevfloat»(#float)  (#bool ? #float : #float)`,
  ),
  rational: sort(
    choices`(#small // «1 2 3 4 6 -5»)  (#small // «2 3 7»)  («1 -1 0» // «0 1»)  (#Int(#n) // #Int(3))  (big(#small) // 6)`,
    choices`(#rational «+ - * / //» #rational)  (#rational «+ - * //» #small)  (#rational ^ «0 2 3 -1»)  «abs inv -»(#rational)`,
  ),
  complex: sort(
    choices`(#small «+ -» #n * im)  (1.5 «+ -» «2.0 0.0 0.25»im)  complex(#float, #float)  complex(#int)  im  (1//2 + 3im)`,
    choices`(#complex «+ - *» #complex)  (#complex «+ - * /» #real)  (#real «+ - *» #complex)  «conj -»(#complex)  (#complex ^ #n)  (#complex / #complex)`,
  ),
  real: sort(choices`#int  #int  #int  #float  #float  #float  #rational`),
  number: sort(choices`#real  #real  #real  #real  #complex`),
  exotic: sort(choices`#real  #real  #number  «pi ℯ»  big(«1.5 0.1 -2.0 NaN Inf»)  missing  #truth`),
  truth: sort(choices`true  false`),
  bool: sort(
    choices`#truth  (#small «< <= == != >» #small)`,
    choices`
      (#real «< <= == != > >= === !==» #real)  (#small «< <=» #real «< <= !=» #real)  (#bool «&& || & | ⊻» #bool)  (!#bool)
      «isequal isless»(#real, #real)  (#string «< == >=» #string)  «iseven isodd iszero»(#int)  «isnan isfinite isinteger signbit»(#float)
      (#any isa «Integer Real Number AbstractString Tuple AbstractArray Signed»)  (#small in #ints)  isempty(#vector)  isequal(#any, #any)`,
  ),
  char: sort(
    choices`'a'  'b'  'l'  'Z'  '7'  ' '  ','  'é'  'α'  '∀'  '😀'  '\n'  '\''  '\0'  'ß'`,
    choices`(#char + #n)  «uppercase lowercase»(#char)  Char(65 + #n)  first(#string * "x")`,
  ),
  string: sort(
    choices`
      ""  "a"  "abc"  "hello world"  "Hello, World"  " pad "  "a,b,,c"  "αβγ"  "héllo"  "∀x∃y"  "a😀b"  "日本語"
      "l1\nl2\n"  "tab\t\"q\""  "a\\b\$"  "123"  "banana"  "ABC def"`,
    choices`
      (#string * #string)  (#string * #char)  (#string ^ #n)  string(#any)  string(#number, #char)  repr(#any)  "<$(#any)>"
      «uppercase lowercase reverse strip titlecase chop»(#string)  join(#vector, #string)  «first last»(#string, #n)
      «lpad rpad»(#string, #small)  replace(#string, #char => #string)  SubString(#string, 1)`,
  ),
  symbol: sort(choices`:a  :b  :xyz  :+  :α  Symbol("a b")  :end`),
  maybe: sort(
    choices`missing  missing  #small  #truth  #float`,
    choices`(#maybe «+ - * == < >=» #maybe)  coalesce(#maybe, #maybe)  (#logical «& | ⊻» #logical)  «abs ismissing -»(#maybe)  «min max isequal isless»(#maybe, #maybe)`,
  ),
  logical: sort(choices`true  false  missing`),
  scalar: sort(choices`#small  #int  #float  #number  #string  #char  #symbol  #bool  nothing  missing`),
};
