import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { checkFiles } from "../../server/src/check/batch";
import { Projects } from "../../server/src/check/projects";
import { CacheFile } from "../../server/src/check/results/cache-file";
import { checkRemembering } from "../../server/src/check/results/whole-run";
import { resolveTargets } from "../../server/src/check/targets";
import { block, scriptedRunner } from "../doctest/scripted";
import { useFolders } from "../folders";

const documented = (name, prose = "Prose.") =>
  `"""\n${prose}\n\n${block(`julia> ${name}\n${name}`)}"""\n${name}() = 1\n`;
const FILES = {
  "A/Project.toml": 'name = "A"',
  "A/src/A.jl": `module A\n"Short."\nconst C = 1\n${documented("f")}${documented("g")}end`,
  "A/data/depths.csv": "1",
  "A/docs/make.jl": "setdocmeta!(A, :DocTestSetup, :(using A))\nmakedocs(modules = [A])",
  "A/docs/Project.toml": "",
  "A/docs/Manifest.toml": '[[deps.B]]\npath = "../../B"',
  "A/docs/src/a.md": block("julia> p\np") + block('julia> read("../../notes.txt")\nread("../../notes.txt")'),
  "A/test/runtests.jl": "",
  "A/README.md": "",
  "B/src/B.jl": "",
  "notes.txt": "",
  "julia/bin/julia": "1.12.0",
};
const [PAGE, ALL] = ["p read", "p read f g"];

describe("the cache", () => {
  const folder = useFolders();
  let root, saved;
  beforeEach(() => {
    saved = { ...process.env };
    root = folder(FILES);
    process.env.XDG_CACHE_HOME = join(root, "cache");
  });
  afterEach(() => {
    for (const name of ["XDG_CACHE_HOME", "COLUMNS", "JULIA_NUM_THREADS"]) {
      if (saved[name] === undefined) delete process.env[name];
      else process.env[name] = saved[name];
    }
  });
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  const edit = (path, from, to) => write(path, readFileSync(join(root, path), "utf8").replace(from, to));

  /** Gives the examples that ran, on a Julia that prints each input. */
  async function run({ minor = 12, args = [], timeoutSeconds = undefined, onStep = (_code) => {} } = {}) {
    const projects = new Projects();
    const targets = await resolveTargets([join(root, "A")], projects);
    const version = { major: 1, minor };
    const engines = {
      usableJulia: async () => ({ kind: "found", executable: join(root, "julia/bin/julia"), args, version }),
    };
    const script = ({ kind, code }) => (onStep(code), kind === "setup" ? "" : code);
    const { runner, engine, requests } = scriptedRunner(script, { embeddedOnly: false, version });
    runner.check = (attempt) => attempt.run({ ...engine, name: "julia" });
    const flags = { minor, args, timeoutSeconds };
    const { reports } = await checkRemembering({ targets, projects, engines, flags }, (memory) =>
      checkFiles(targets, { projects, memory, runnerFor: async () => runner, overrides: { timeoutSeconds } }),
    );
    const inputs = requests.flatMap(({ steps }) =>
      steps.flatMap(({ kind, code }) => (kind === "repl" ? /\w+/.exec(code)[0] : [])),
    );
    return { ran: inputs.join(" "), results: reports.flatMap(({ results }) => results) };
  }

  it("runs nothing a second time, and says where the passes came from", async () => {
    const [first, second] = [await run(), await run()];
    assert.deepEqual([first.ran, second.ran], [ALL, ""]);
    assert.deepEqual(
      [first, second].map(({ results }) => results.filter(({ cached }) => cached).length),
      [0, 4],
    );
  });

  const changes = [
    ["g", "an example in a docstring", () => edit("A/src/A.jl", "g\ng", "g()\ng()")],
    [
      "",
      "the prose of docstrings",
      () => (edit("A/src/A.jl", "Prose.", "More\nprose."), edit("A/src/A.jl", "Short", "Brief")),
    ],
    ["", "the prose of a page", () => edit("A/docs/src/a.md", /^/, "Title\n\n")],
    ["", "the tests", () => write("A/test/runtests.jl", "1")],
    ["q read", "an earlier example of a page", () => edit("A/docs/src/a.md", "p\np", "q\nq")],
    [ALL, "the package's code", () => edit("A/src/A.jl", "f() = 1", "f() = 2")],
    [ALL, "a new source file", () => write("A/src/new.jl", "")],
    [ALL, "a data file", () => write("A/data/depths.csv", "2")],
    [PAGE, "a file outside the package that an example names", () => write("notes.txt", "new")],
    [ALL, "the script", () => edit("A/docs/make.jl", "using A", "import A")],
    [ALL, "the setup", () => write("A/../jldoctest.toml", 'setup = "1"')],
    [ALL, "the filters", () => write("A/../jldoctest.toml", "filters = ['x']")],
    [ALL, "the manifest", () => edit("A/docs/Manifest.toml", /$/, '\nversion = "2"')],
    [ALL, "the preferences", () => write("A/docs/LocalPreferences.toml", "")],
    [ALL, "a package that is developed beside it", () => write("B/src/B.jl", "1")],
    [ALL, "the installation of Julia", () => write("julia/bin/julia", "1.12.1")],
    [ALL, "the version of Julia", () => ({ minor: 11 })],
    [ALL, "Julia's flags", () => ({ args: ["--check-bounds=no"] })],
    [ALL, "Julia's variables", () => void (process.env.JULIA_NUM_THREADS = "7")],
    [ALL, "the display size", () => void (process.env.COLUMNS = "77")],
    [ALL, "the time limit", () => ({ timeoutSeconds: 1 })],
  ] as const;
  for (const [ran, what, change] of changes) {
    it(`runs ${ran === ALL ? "all" : ran || "nothing"} again after a change to ${what}`, async () => {
      await run();
      assert.equal((await run(change() ?? {})).ran, ran);
    });
  }

  it("is ignored by another build of jldoctest", () => {
    write("program/cli.js", "old");
    const open = () => new CacheFile(root, join(root, "program"));
    const old = open();
    old.store.set("key", { value: 1, inputs: [] });
    old.save();
    assert.equal(open().store.entries.size, 1);
    write("program/cli.js", "new");
    assert.equal(open().store.entries.size, 0);
  });

  it("keeps no failure", async () => {
    edit("A/src/A.jl", "g\ng", "g\nwrong");
    assert.deepEqual([(await run()).ran, (await run()).ran], [ALL, "g"]);
  });

  it("does not take a pass for code that was edited while it ran", async () => {
    await run({ onStep: (code) => code === "g" && edit("A/src/A.jl", "f() = 1", "f() = 2") });
    assert.equal((await run()).ran, ALL);
  });

  it("costs only time when it is damaged", async () => {
    await run();
    const [name] = readdirSync(join(root, "cache/jldoctest/results"));
    for (const damage of [(text) => text.slice(0, 200), (text) => text.replace("passed", "failed"), () => ""]) {
      edit(`cache/jldoctest/results/${name}`, /[^]*/, damage);
      assert.deepEqual([(await run()).ran, (await run()).ran], [ALL, ""]);
    }
  });

  it("keeps what each of two runs at once has found", () => {
    const files = [new CacheFile(root), new CacheFile(root)];
    files.forEach((file, at) => file.store.set(`${at}`, { value: at, inputs: [] }));
    for (const file of files) file.save();
    assert.deepEqual([...new CacheFile(root).store.entries.keys()], ["0", "1"]);
  });
});
