// The values from which `signatures.ts` draws arguments, as Julia source.
const list = (text: string) => text.split(/;\s+/);

const common =
  list(`0; 1; 2; 3; -1; 7; -5; 10; true; false; 0x03; Int8(-3); 2.5; :a; nothing; missing; [1,2]; (1,2); 2:3; Int;
    Float64; "a"`);

export const samples = {
  numbers: [
    ...common,
    ...list(`100; typemax(Int); typemin(Int); 0x00; 0xff; UInt(6); Int32(12); Int128(5); UInt16(300); big(0); big(6);
    big(-7); big(2)^70; 0.0; -0.0; 1.0; -1.0; 0.5; -2.5; 3.0; 1e10; 1e-10; 0.1; 1e300; Inf; -Inf; NaN; 1.5f0;
    -0.25f0; Float16(2.5); big(2.5); big(-0.75); big(4.0); big(0.0); 1//2; -7//3; 4//1; 0//1; 1//0;
    Int8(1)//Int8(3); big(2)//3; im; 1+2im; -3+0im; 0im; 1.5-0.5im; 2.0+0.0im; 1//2+im; 1f0+2f0im; pi; ℯ; Int8;
    UInt8; UInt; Bool; BigInt; BigFloat; Float32; Float16; Rational{Int}; Rational; Complex{Int}; ComplexF64;
    Complex; Integer; Real; AbstractFloat; Signed; Unsigned; RoundUp; RoundDown; RoundNearest; RoundToZero;
    RoundNearestTiesAway; RoundNearestTiesUp; "12"; "-1.5"; " 7 "; "0x1f"; "1e3"; ""; '5'; 'z'; [2.5,1.0]; Int[];
    (2,3,5); Base.OneTo(3)`),
  ],
  strings: [
    ...common,
    ...list(`4; 5; UInt(2); big(2); ""; "abc"; "a b  c"; "αβγ"; "a,b,,c"; " x\\n"; "aXbx"; "é\\xff"; "日本語"; "a/b.c";
    "/a/../b/"; "1.2.3"; "6162"; "a\\r\\nb\\n"; "a\\\\n\\""; "b"; ","; SubString("xαbcx",2,5);
    SubString("abc",2,1); strip(" a b "); 'a'; 'b'; 'α'; ' '; ','; '\\n'; 'A'; '1'; '\\0'; '😀'; r"a"; r"[a-c]+";
    r"(\\w)(,)?"; r""; r"\\s*"; r"^"m; s"<\\1>"; isspace; isletter; uppercase; ==('b'); ['a','b']; Char[];
    ('a',' '); Set('a'); UInt8[0x61,0x62]; UInt8[]; b"ab"; [0x0061,0x00e9]; 1:0; 1:2; 3:5; 1:2:3; [3,1];
    ["a","b"]; String[]; "a"=>"x"; 'b'=>'y'; r"."=>uppercase; ""=>"-"; String; Char; UInt8; UInt16; UInt32;
    Symbol; SubString{String}; Bool; IOBuffer(); IOBuffer("ab\\ncd\\n"); IOBuffer("αβ"); PipeBuffer();
    IOContext(IOBuffer("xy")); devnull; v"1.2.3"; v"1.2.3-a+1"; \`a "b c"\`; match(r"(a)(x)?","ab"); 1.5f0;
    1+2im`),
  ],
  dates: [
    ...common,
    ...list(`12; 31; 2020; 60; 24; Int32(5); 1//2; 2.0; big(3); Date(2020,2,29); Date(1999,12,31); Date(-1,1,1);
    DateTime(2020,1,31,23,59,59,999); DateTime(2001); Time(0); Time(13,5,7,8,9,10); Year(1); Year(-2); Month(13);
    Month(0); Week(2); Day(1); Day(-45); Day(0); Hour(25); Minute(-90); Second(3600); Millisecond(1500);
    Microsecond(2500); Nanosecond(7); Day(1)+Hour(2); Year(1)-Day(3); Dates.CompoundPeriod(); Date; DateTime;
    Time; Year; Month; Week; Day; Hour; Millisecond; Nanosecond; Period; RoundUp; RoundDown; RoundNearest;
    RoundNearestTiesUp; "2020-01-02"; "2020-1-2T3:4"; "10:20:30.5"; "5"; ""; "y-m-d"; "dd u yyyy"; "HH:MM";
    dateformat"y-m-d"; dateformat"H:M:S.s"; ISODateTimeFormat; Dates.ENGLISH; Dates.ismonday;
    Date(2020):Month(1):Date(2020,4); Time(1):Hour(1):Time(3); [Day(1),Day(2)]`),
  ],
};

export const keywordSamples = list("0; 1; 2; 3; -1; 10; 16; true; false; 0.1");
