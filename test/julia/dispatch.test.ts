import assert from "node:assert/strict";
import { lastText } from "./engine";

const VECTOR = "struct A <: AbstractVector{Int} end; Base.size(::A) = (2,); Base.getindex(::A, i::Int) = i";
const INTEGER = "struct Z <: Integer end; Base.:+(::Z, ::Real) = 1";

describe("Julia's own signatures", () => {
  it("make a call ambiguous that none of our methods would", () => {
    assert.match(lastText([INTEGER, "Z() + 1"]), /^ERROR: MethodError: \+\(::Z, ::Int64\) is ambiguous/);
    assert.equal(lastText([INTEGER, "Z() + 1.5"]), "1");
  });

  it("leave an ambiguity unchecked in a release that has no listing", () => {
    assert.match(lastText([INTEGER, "Z() + 1"], "1.11"), /^unchecked: choosing among the methods/);
  });

  it("say that no method fits, but only if the releases on both sides agree", () => {
    assert.match(lastText(["sort((2, 1))"], "1.10"), /^ERROR: MethodError: no method matching sort/);
    assert.match(lastText(["sort(:a)"], "1.8"), /^ERROR: MethodError: no method matching sort/);
    assert.match(lastText(["sort((2, 1))"], "1.11"), /^unchecked/);
  });

  it("let a program extend an inner function that the library lacks", () => {
    assert.equal(lastText([VECTOR, "Base._unique_dims(::A, dims::Colon) = 7", "Base._unique_dims(A(), :)"]), "7");
  });
});

describe("the guard", () => {
  it("refuses a native method that would pass over a program's own", () => {
    const text = lastText([VECTOR, "Base._unique_dims(::A, dims::Colon) = 7", "unique(A())"]);
    assert.match(text, /^unchecked: `unique\(::A\)` may call the program's own `_unique_dims`/);
  });

  it("lets it through where Julia's method never reaches the program's", () => {
    assert.equal(lastText([VECTOR, "Base.sort!(::A) = 7", "length(unique(A()))"]), "2");
  });

  it("gives way to the prelude", () => {
    assert.equal(lastText([VECTOR, "Base.findnext(::Function, ::A, i) = 9", "findfirst(isodd, A())"]), "9");
  });
});

describe("a function with many methods", () => {
  it("finds, and replaces, each kind among them", () => {
    const many = "for i in 1:50; @eval f(::Val{$i}) = $i; end";
    const others =
      "f(::Val) = 0; f(::Type{Int}) = -1; f(::Real) = -2; f(::Union{String,Char}) = -3; f(::Tuple{Int}) = -4";
    const again = "f(::T) where {T<:Real} = -5; f(::Val{7}) = 70";
    const calls = "f(Val(3)), f(Val(7)), f(Val(99)), f(Int), f(1.5), f('c'), f((1,))";
    assert.equal(lastText([many, others, again, calls]), "(3, 70, 0, -1, -5, -3, -4)");
    assert.equal(lastText([many, others, again, "length(methods(f))"]), "55");
  });
});
