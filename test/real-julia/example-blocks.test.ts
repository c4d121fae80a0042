import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { block } from "../doctest/scripted";
import { copyOrchard, JULIA } from "./harness";

const CLI = join(__dirname, "..", "..", "dist", "jldoctest.js");

describe("the blocks that are only run, as Documenter does", () => {
  const BLOCKS: [info: string, code: string, verdict: string][] = [
    ["@setup a", "using Orchard\nx = 2", "passed"],
    ["@example a; continued = true", "for i in 1:2", "passed"],
    ["@example b", "x", "failed"],
    ["@example a", "    print(x * i) # hide\nend", "passed"],
    ["@repl a", 'error("meant")\ny = x + 1;\ny', "passed"],
    ["@example a", '@assert y == 3\n\n# A comment.\nerror("third")\nx = 9', "failed"],
    ["@example a", "x", "passed"],
    ["@repl", "1 +* 2 )", "failed"],
    [
      "@example",
      'write("made.txt", "x"); read("data.txt", String) * read("../../../Project.toml", String)[1:4]',
      "passed",
    ],
    ["@example", 'struct Bad end\nBase.show(io::IO, ::MIME"text/html", ::Bad) = error("no page")\nBad()', "failed"],
    ["@example", 'Base.show(io::IO, ::Missing) = print(io, "gone")', "passed"],
    ["jldoctest a", "julia> [missing][1], @isdefined(x), getpid() > 0\n(missing, false, true)", "passed"],
    ["@example", "using NotThere", "unchecked"],
    ["julia", 'z = 1\nwrite("plain.txt", "x")', "passed"],
    ["julia", 'julia> z, isfile("plain.txt")\n(1, true)', "passed"],
    ["julia", "z.nothing", "failed"],
  ];
  let root: string;
  let results;
  before(() => {
    root = copyOrchard();
    mkdirSync(join(root, "docs/src/guide"));
    writeFileSync(join(root, "docs/src/guide/data.txt"), "data ");
    writeFileSync(join(root, "docs/src/guide/page.md"), BLOCKS.map(([info, code]) => block(code, info)).join("\n"));
    const flags = ["--engine", "julia", "--example-blocks", "--julia-blocks", "--repl-blocks", "--reporter", "json"];
    const args = [CLI, "check", "docs/src/guide", "--julia", JULIA, ...flags];
    ({ results } = JSON.parse(spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" }).stdout));
  });

  it("fails those that would stop the build, and no other", () => {
    const seen = results.map(({ input, status, actual, reason }) => `${input}: ${status}: ${actual ?? reason}`);
    assert.deepEqual(
      results.map(({ status }) => status),
      BLOCKS.map((it) => it[2]),
      seen.join("\n"),
    );
  });

  it("gives what the page would show", () => {
    const session = 'julia> error("meant")\nERROR: meant\n\njulia> y = x + 1;\n\njulia> y\n3';
    assert.deepEqual(
      [3, 4, 6, 8].map((at) => results[at].actual),
      ["24", session, "2", '"data name"'],
    );
  });

  it("names the line that throws", () => {
    assert.deepEqual([results[5].errorLine - results[5].line, results[5].actual], [3, "ERROR: third"]);
  });

  it("writes to a scratch folder, and leaves the package whole", () => {
    assert.ok(
      !["docs/build", "docs/src/guide/made.txt", "docs/plain.txt"].some((path) => existsSync(join(root, path))),
    );
    assert.match(readFileSync(join(root, "src/Orchard.jl"), "utf8"), /module Orchard/);
  });
});
