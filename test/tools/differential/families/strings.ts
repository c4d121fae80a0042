// Strings, characters, parsing and regular expressions.
import { choices, type Family, sort } from "../grammar";

export const strings: Family = {
  depth: 1,
  sorts: {
    regex: sort(choices`
      r"a"  r"l+"  r"\s+"  r"(\w)(\w)"  r"^\w"  r"[a-c]*"  r"(a)|(b)"  r"\d+"  r"(?<x>.)o"  r"L"i  r".$"m  r""  r"\b"  r"[^\x00-\x7f]"
      r"(an)+?"  r"(.)\1"  r"\p{L}+"  r"[[:upper:]]"  r"a(?=n)"  r"\W"`),
    numeral: sort(choices`
      "12"  "-7"  " 42 "  "+5"  "300"  "1.5"  "1e3"  "0x1f"  "0b11"  "ff"  ""  "1 2"  "NaN"  "-inf"  "true"  "1+2im"  "1_000"
      "99999999999999999999"  ".5"  "-"  "１"`),
  },
  templates: choices`
    #string[«#index end #index:#index 2:end [1,2]»]  «nextind prevind thisind isvalid codeunit SubString»(#string, #index)  SubString(#string, #index, #index)
    «length lastindex textwidth isascii collect codeunits uppercasefirst lowercasefirst chomp lstrip rstrip escape_string Symbol split repr ascii titlecase»(#string)
    «isletter isdigit isspace isuppercase islowercase ispunct isprint iscntrl isxdigit isnumeric textwidth codepoint ncodeunits repr UInt8 identity»(#char)
    «split rsplit»(#string, «#char #string isspace [',','a']»«∅ ,limit=2 ,keepempty=false»)  split(#string, #regex)  «strip lstrip rstrip»(#string, «#char ['a','␣']»)
    «startswith endswith contains»(#string, «#string #char #regex»)  «occursin findfirst»(«#string #char #regex», #string)  findlast(«#string #char isspace», #string)
    «findnext findprev»(«#string #char isletter», #string, #index)  «findall count»(«"a" "l" #regex isletter», #string)  «cmp isless ==»(#string, #string)
    replace(#string, «#string #char #regex isspace» => «#string #char uppercase»«∅ ,count=1»)  replace(#string, #regex => s"<\«0 1»>")
    match(#regex, #string«∅ ,#index»)  collect(eachmatch(#regex, #string«∅ ,overlap=true»))  match(#regex, "ab 12, héllo").«match captures offset offsets»  #regex
    «lpad rpad»(#scalar, #small, «#char "ab"»)  join(#iterable, ", ", " and ")  chop(#string, head = #n, tail = #n)  «map(uppercase filter(isletter», #string)
    «parse tryparse»(«#Int #Float Bool BigInt ComplexF64», #numeral)  parse(#Int, #numeral, base = «2 16 36»)  parse(Int, #char)  repeat(«#string #char», #small)
    String(UInt8[«0x61 0xff 0xce», «0xb1 0x80 0x41»])  Vector{UInt8}(#string)  unescape_string(#string)  Char(#int)  collect(eachindex(#string))
  `,
};
