import assert from "node:assert/strict";
import { join, relative } from "node:path";
import { findFiles } from "../../server/src/check/discover";
import { Projects } from "../../server/src/check/projects";
import { readSource, warningsAbout } from "../../server/src/check/source-file";
import { block, check } from "../doctest/scripted";
import { useFolders } from "../folders";

const settingsOf = (root, file, request?) => new Projects().settingsFor(join(root, file), request);

describe("jldoctest.toml", () => {
  const folder = useFolders();

  it("is outranked by its overrides, and they by flags", async () => {
    const toml = `\uFEFFversion = "1.10"\ntimeout = 5\nengine = "julia"\n[[overrides]]\nfiles = ["old"]\nversion = "1.5"\nrepl-blocks = true`;
    const root = folder({ "jldoctest.toml": toml });
    const digest = async (file, overrides?) => {
      const { juliaVersion, engine, replBlocks, surroundings } = await settingsOf(root, file, { overrides });
      return [juliaVersion.minor, engine, replBlocks, surroundings.timeoutMs];
    };
    assert.deepEqual(await digest("a.md"), [10, "julia", false, 5000]);
    assert.deepEqual(await digest("old/deep/a.md"), [5, "julia", true, 5000]);
    assert.deepEqual(await digest("old/a.md", { engine: "embedded", timeoutSeconds: 1 }), [5, "embedded", true, 1000]);
  });

  it("gives every block its setup and filters", async () => {
    const toml = String.raw`setup = "using A # all"
      filters = ['"\w+\\', { pattern = '(\d)\d', replace = '\1' }]`;
    const { surroundings } = await settingsOf(folder({ "jldoctest.toml": toml }), "a.md");
    const { statuses, requests } = await check(block('julia> "a\\ 12\n"b\\ 13\n\njulia> 12\n22'), undefined, {
      surroundings,
    });
    assert.deepEqual([statuses, requests[0].steps[0].code], [["passed", "failed"], "quote\nusing A # all\nend"]);
  });

  const mistakes = [
    ["# a\ntimout = 3", 2, /Unknown key `timout`\. Did you mean `timeout`\?/],
    ['exclude = []\n[[overrides]]\nfiles = "a"\n[[overrides]]\nfiles = "b"\nexclude = []', 6, /Unknown key `exclude`/],
    ["\nversion = 1.10", 2, /`version` must be a Julia version in quotes/],
    ['\n\n[[overrides]]\nengine = "auto"', 3, /needs `files`/],
    ['engine = "auto"\nsetup = "a', 2, /TOML/],
  ] as const;
  for (const [toml, line, message] of mistakes) {
    it(`names the line of the mistake in ${JSON.stringify(toml)}`, async () => {
      const root = folder({ "jldoctest.toml": toml });
      await assert.rejects(settingsOf(root, "a.md"), { file: join(root, "jldoctest.toml"), line, message });
    });
  }
});

describe("a page that is not UTF-8", () => {
  const folder = useFolders();

  it("gets a warning at its first such line", async () => {
    const root = folder({ "a.md": Buffer.from("a\ncaf\xe9\n", "latin1"), "b.md": "café" });
    const warnings = async (name) => warningsAbout(await readSource(join(root, name)));
    assert.deepEqual([(await warnings("a.md")).map(({ line }) => line), await warnings("b.md")], [[2], []]);
  });
});

describe("finding files", () => {
  const folder = useFolders();
  const found = async (root, start = "") =>
    (await findFiles(join(root, start), new Projects())).map((path) => relative(root, path).replaceAll("\\", "/"));
  const empty = (names) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));

  it("honours .gitignore at every level, and skips what is hidden or built", async () => {
    const files = empty(
      "b.md a.jl c.txt x.tmp.md out/d.md .cache/e.md docs/make.jl docs/build/f.md docs/g.tmp.md docs/h.tmp.md",
    );
    const root = folder({ ...files, ".gitignore": "*.tmp.md\n/out/", "docs/.gitignore": "!g.tmp.md" });
    assert.deepEqual(await found(root), ["a.jl", "b.md", "docs/g.tmp.md", "docs/make.jl"]);
    assert.deepEqual(await found(root, "docs"), ["docs/g.tmp.md", "docs/make.jl"]);
    assert.deepEqual(await found(root, "out"), ["out/d.md"]);
  });

  it("honours include and exclude", async () => {
    const toml = 'include = ["docs/", "*.md"]\nexclude = ["**/draft*"]';
    const root = folder({ ...empty("a.md src/b.jl docs/c.md docs/drafts/d.md"), "jldoctest.toml": toml });
    assert.deepEqual(await found(root), ["a.md", "docs/c.md"]);
  });
});
