import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { mayHaveLastingEffects } from "../../shared/src/doctest/lasting-effects";
import { PackageCode } from "../../shared/src/doctest/package/package-code";
import { piratedByPackage } from "../../shared/src/doctest/package/package-piracy";
import { piracyIn } from "../../shared/src/doctest/package/piracy";
import { Code } from "../../shared/src/doctest/reading/julia-code";
import { block, check, echo, scriptedRunner } from "./scripted";

const passing = (code) => block(`julia> ${code}\n${code}`);
const wrong = (code) => block(`julia> ${code}\nsomething else`);

function onJulia() {
  const { runner, engine } = scriptedRunner();
  return { ...runner, check: (attempt) => attempt.run({ ...engine, name: "julia" }) };
}

describe("what outlasts a sandbox", () => {
  const cases = [
    ["unchecked", "setprecision(BigFloat, 20)", "big(1) / 3"],
    ["failed", "setprecision(BigFloat, 20)", "1 / 3"],
    ["failed", "setprecision(() -> big(1), 20)", "big(1) / 3"],
    ["unchecked", "Random.seed!(1)", "rand(3)"],
    ["failed", "Random.seed!(1)", "Random.seed!(2); rand(3)"],
    ["failed", "Random.seed!(1)", "rand(Xoshiro(1), 3)"],
    ["unchecked", 'write("a.txt", "a")', 'isfile("a.txt")'],
    ["unchecked", 'ENV["A"] = 1', 'ENV["A"]'],
    ["unchecked", 'cd("..")', "pwd()"],
    ["unchecked", "disable_logging(Logging.Info)", '@info "a"'],
    ["unchecked", 'Base.show(io::IO, x::Rational) = print(io, "q")', "1 // 2"],
    ["failed", 'Base.show(io::IO, x::Tree) = print(io, "q")', "1 // 2"],
    ["failed", "x # Random.seed!(1)", "rand(3)"],
    ["failed", 'println("seed!(1)")', "rand(3)"],
    ["failed", "Random.seed!(1)", 'length("rand(3)") # rand(3)'],
    ["unchecked", "Random.seed!(1)", "rand(3) # seed!(2)"],
    ["unchecked", '"$(Random.seed!(1))"', "rand(3)"],
    ["unchecked", "using Random: seed! as again; again(1)", "rand(3)"],
    ["unchecked", "again = Random.seed!; 1 |> again", "draw = rand; draw(3)"],
    ["failed", "seed!(garden) = 1", "rand(3)"],
    ["unchecked", "@time setprecision(20); map(x -> x, v)", 'big"1" / 3'],
    ["failed", "setprecision(20) do; end", "big(1) / 3"],
    ["unchecked", "a?setprecision(20):b", "big(1) / 3"],
    ["unchecked", "e = Base.ENV; e[names[1]] = 1", 'ENV["A"]'],
    ["unchecked", 'delete!(ENV, "A")', 'ENV["A"]'],
    ["failed", 'ENV["A"] == "1"', 'ENV["A"]'],
    ["unchecked", "@eval(Main, x = 1)", "Main.x"],
    ["failed", "@eval Main.x", "Main.x"],
    ["unchecked", 'open("a.txt"; write = true) do io; end', 'isfile("a.txt")'],
  ];
  for (const [status, cause, later] of cases) {
    it(`makes a wrong output of ${later} ${status} after ${cause}`, async () => {
      const runner = /seed|write/.test(cause) ? onJulia() : undefined;
      assert.deepEqual((await check(passing(cause) + wrong(later), echo, { runner })).statuses, ["passed", status]);
    });
  }

  it("reads a setting that is written over several lines", async () => {
    const statusAfter = async (input) =>
      (await check(block(`julia> ${input.replaceAll("\n", "\n       ")}`) + wrong("big(1)"))).statuses[1];
    assert.equal(await statusAfter("setprecision(\n  20)"), "unchecked");
    assert.equal(await statusAfter("setprecision(BigFloat,\n  20) do\nend"), "failed");
  });

  it("doubts even an equal output after a setting that is never put back", async () => {
    const statusAfter = async (...codes) => (await check([...codes, "big(1)"].map(passing).join(""))).statuses.at(-1);
    assert.equal(await statusAfter("setprecision(20)"), "unchecked");
    assert.equal(await statusAfter("setprecision(20)", "setprecision(256)"), "passed");
  });

  it("names the earlier sandboxes that Julia has to run, whether or not they are selected", async () => {
    const { runner, engine } = scriptedRunner();
    let earlier;
    runner.check = (attempt) => ((earlier = attempt.earlier()), attempt.run({ ...engine, name: "julia" }));
    const text =
      ["A.DEBUG[] = true", "f(1)", "set_units!(:m)", "setprecision(9)"].map(passing).join("") + wrong("big(1)");
    const { statuses } = await check(text + passing("register!(1)"), echo, {
      runner,
      select: ({ line }) => line === 17,
    });
    assert.deepEqual(statuses, ["failed"]);
    assert.deepEqual(
      earlier.map(([, { steps }]) => steps[0].code),
      ["A.DEBUG[] = true", "set_units!(:m)", "setprecision(9)"],
    );
  });

  it("excuses a block that stands between a label's blocks, if one of them may change a package", async () => {
    const named = (code) => block(`julia> ${code}\n${code}`, "jldoctest a");
    const statusBetween = async (a, b) =>
      (await check(named(a) + wrong("f()") + named(b), echo, { runner: onJulia() })).statuses[1];
    assert.equal(await statusBetween("set_units!(:m)", "set_units!(:ft)"), "unchecked");
    assert.equal(await statusBetween("x = 1", "x"), "failed");
  });

  it("hands blocks to Julia in the order of the text, however long the embedded engine takes", async () => {
    const { runner, engine, requests } = scriptedRunner();
    let delay = 30;
    runner.check = async (attempt) => {
      await setTimeout((delay -= 10));
      return attempt.run({ ...engine, name: "julia" });
    };
    const named = (code) => block(`julia> ${code}\n${code}`, "jldoctest s");
    const { statuses } = await check(named("a") + passing("b") + named("c") + passing("d"), echo, { runner });
    assert.equal(requests.map(({ steps }) => steps.map(({ code }) => code).join("")).join(" "), "a b ac d");
    assert.deepEqual(statuses, Array(4).fill("passed"));
  });

  it("tells the engine where a sandbox resumes after another one", async () => {
    const named = (code) => block(`julia> ${code}\n\njulia> more`, "jldoctest a");
    const { requests } = await check(named("first") + named("second") + passing("other") + named("third"));
    const resuming = requests.flatMap(({ steps }) => steps.filter(({ resumes }) => resumes));
    assert.deepEqual(
      resuming.map(({ code }) => code),
      ["third"],
    );
  });

  it("spares a page whose prose alone names a setting, and no page whose blocks may make one", () => {
    const indented = block('julia> s = "\n       ```\n       "; cd(s)').replace(/^(?=.)/gm, "  ");
    const pages = [
      `${passing("1")}Call \`cd(s)\`.`,
      passing("cd(s)"),
      `- a\n\n${indented}`,
      block("DocTestSetup = :(cd(s))", "@meta"),
    ];
    assert.deepEqual(pages.map(mayHaveLastingEffects), [false, true, true, true]);
  });

  it("does not reach the blocks before it", async () => {
    assert.deepEqual((await check(wrong("big(1)") + passing("setprecision(20)"))).statuses, ["failed", "passed"]);
  });

  it("holds a caveat for one engine against that engine alone", async () => {
    const surroundings = { caveats: [{ reason: "why", engine: "embedded" as const }] };
    assert.deepEqual((await check(wrong("1"), echo, { surroundings })).statuses, ["unchecked"]);
    assert.deepEqual((await check(wrong("1"), echo, { surroundings, runner: onJulia() })).statuses, ["failed"]);
  });
});

describe("finding methods on built-in types", () => {
  const cases = [
    ["Base.:(==)(a::Char, b::String) = false", "=="],
    ["@inline function Base.sum(x::Vector{T}, y::S) where {T<:Real, S}\nend", "sum"],
    ["import Base: length,\n  *\n*(f::Function, g::Function) = f ∘ g", "*"],
    ['function Base.show(io::IO, ::MIME"text/plain", x::Float64)\nend', "show"],
    ['Base.show(io::IO, ::MIME"text/csv", x) = 1'],
    ["Base.length(t::Tree) = 1"],
    ["Base.length(t::Vector{<:tree}) = 1"],
    ["Base.length(t::T) where {T<:Tree} = 1"],
    ["Base.show(io::IO, ::typeof(grow)) = 1"],
    ["@eval Base.length(t::$T) = 1"],
    ["function Base.show(io::IO,\n  t::Tree)\nend"],
    ['function Base.show(io::IO, mime::MIME = MIME("a"),\n  t::Tree)\nend'],
    ["Base.length(x) == 1"],
    ["Base.show(io, x) && (y = 1)"],
    ["Base.print(io, f(x), color = :red)"],
    ["using Base: length\nlength(x::Int) = 1"],
    ["function Base.sum(\n  x::Int, # (\n  y::T,\n) where {\n  T <: Real,\n}\nend", "sum"],
    ["Base.sum(x::Int, y = f(')'))::Int =\n  1", "sum"],
    ["Base.sum(x::Int; by::Tree) = 1", "sum"],
    ["Base.sum(A::Matrix{T}) where Int <: T <: Real = 1", "sum"],
    ["Base.sum(x::Vector{T} where T) = 1", "sum"],
    ["@static if a; @inline Base.sum(x::Int) = 1; end", "sum"],
    ["a && @eval(Base.sum(x::Int) = 1)", "sum"],
    ["@eval Base begin\n  sum(x::Int) = 1\nend", "sum"],
    ["const B = Base\nB.sum(x::Int) = 1", "sum"],
    ["import Base as B\nB.sum(x::Int) = 1", "sum"],
    ["import Base: sum as total\ntotal(x::Int) = 1", "sum"],
    ["import A, Base.sum\nsum(x) = 1", "sum"],
    ["import Base:\n  length, # why\n\n  (==)\n==(a::Char, b::Int) = true", "=="],
    ["import Base: +\n(a::String) + (b::String) = a", "+"],
    ["const Text = Union{String, Char}\nBase.sum(x::Text) = 1", "sum"],
    ["const Plant = Union{Tree, Bush}\nBase.sum(x::Plant) = 1"],
    ["f(1 2\nBase.sum(x::Int) = 1\nfunction g(", "sum"],
    ['"""\nBase.sum(x::Int) = 1\n"""\nf'],
    ["#=\nBase.sum(x::Int) = 1\n=#"],
    ["#=\nimport Base: sum\n=#\nsum(x::Int) = 1"],
  ];
  for (const [code, ...names] of cases) {
    it(`finds ${names[0] ?? "none"} in ${JSON.stringify(code)}`, () => {
      const reasons = piracyIn(new Code([code]), "it").map(({ reason }) => /`Base\.(.*)`/.exec(reason)[1]);
      assert.deepEqual([...new Set(reasons)], names, "in a block");
      assert.deepEqual(piratedByPackage(new PackageCode([code])), names, "in a package");
    });
  }

  it("takes an import from one file of a package for the others", () => {
    assert.deepEqual(piratedByPackage(new PackageCode(["sum(x::Int) = 1", "import Base: sum"])), ["sum"]);
  });
});
