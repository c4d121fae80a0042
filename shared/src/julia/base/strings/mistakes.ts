// Mistaken calls on strings and characters, for which no release of Julia has a method.
import { since, topic } from "../../library/definitions";
import { lacking } from "../lacking";

const NO_TEXT = "Union{Int,Float64,Symbol,Nothing,Vector{String}}";

export const stringMistakes = topic("Base", () => [
  since(
    "modernStrings",
    lacking("convert", "::Type{String}, ::Union{Number,Symbol,Char,Nothing}"),
    lacking("convert", "::Type{Symbol}, ::Union{Number,String}"),
    lacking(
      "isdigit isletter isspace isuppercase islowercase isnumeric ispunct",
      "::Union{String,SubString{String},Int}",
    ),
    lacking("uppercase lowercase titlecase uppercasefirst split strip lstrip rstrip chop chomp", `::${NO_TEXT}`),
    lacking("split startswith endswith", `::${NO_TEXT}, ::Union{String,Char}`),
    lacking("startswith endswith", "::String, ::Union{Int,Symbol,Nothing,Vector{String}}"),
    lacking("occursin", `::Union{String,Char,Regex}, ::Union{${NO_TEXT},Char,Regex}`),
    lacking("occursin", `::${NO_TEXT}, ::String`),
    lacking("match", `::Regex, ::Union{${NO_TEXT},Char}`),
    lacking("match eachmatch", "::String, ::Union{String,Regex}"),
    lacking("replace", "::String, ::Union{String,Char,Regex}, ::Union{String,Char}"),
    lacking("split", "::String, ::Union{String,Char}, ::Int"),
    lacking("size ndims reverse! sort! Char", "::String"),
    lacking("append!", "::String, ::Union{String,Char}"),
    lacking("joinpath", "::String, ::Union{Int,Symbol,Nothing}"),
    lacking("lpad rpad", "::Union{String,Int}, ::Int, ::Int"),
    lacking("lpad rpad repeat ^", "::String, ::Float64"),
  ),
  lacking("convert", "::Type{Char}, ::Union{String,Symbol}"),
  lacking("String", "::Union{Number,Char,Nothing,Vector{String}}"),
  lacking("setindex!", "::String, value, ::Union{Int,UnitRange{Int}}"),
  lacking("getindex", "::String, ::Union{Float64,String,Symbol}"),
  lacking("+", "::Char, ::Union{Char,String,Float64}"),
  lacking("+ isless", "::String, ::Char"),
  lacking("isless", "::Char, ::String"),
  lacking("isless *", "::Char, ::Union{Int,Float64}"),
  lacking("isless *", "::Union{Int,Float64}, ::Char"),
  lacking("*", "::String, ::Vector{String}"),
]);
