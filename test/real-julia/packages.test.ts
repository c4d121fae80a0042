import assert from "node:assert/strict";
import { appendFileSync, cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { copyOrchard, edit, scratch, usePages } from "./harness";

const HARVEST = ["using Orchard", 'harvest(Tree("pear", 2))'];
const ABSENT = 'Absent = "0b8f5d1e-3c52-4e7a-8a14-6d9c2b7f0e31"\n';

/** Declares `name` in the docs environment as the package in `folder`, as `Pkg.develop` would. */
function develop(root: string, name: string, uuid: string, folder: string) {
  appendFileSync(join(root, "docs/Project.toml"), `${name} = "${uuid}"\n`);
  appendFileSync(join(root, "docs/Manifest.toml"), `[[${name}]]\nuuid = "${uuid}"\npath = ${JSON.stringify(folder)}\n`);
}

function developOwn(root: string, name: string, body: string) {
  const [folder, uuid] = [join(`${root}-others`, name), "9d3e7b10-58c4-4f6a-b2d1-7e0a5c8f3b42"];
  mkdirSync(join(folder, "src"), { recursive: true });
  writeFileSync(join(folder, "Project.toml"), `name = "${name}"\nuuid = "${uuid}"\n`);
  writeFileSync(join(folder, "src", `${name}.jl`), `module ${name}\n${body}\nend\n`);
  develop(root, name, uuid, folder);
  return join(folder, "src", `${name}.jl`);
}

describe("a package in the julia engine", () => {
  const openPage = usePages();
  let root: string;
  beforeEach(() => void (root = copyOrchard()));
  const open = (options?) => openPage(join(root, "docs/src/index.md"), options);
  const trees = () => join(root, "src/trees.jl");

  it("is loaded in the docs environment, and into Main as make.jl does", async () => {
    const page = open();
    const texts = await page.texts(["print(Base.active_project())", "@isdefined Tree", "using Orchard; print(Tree)"]);
    assert.deepEqual(texts, [join(root, "docs/Project.toml"), "false", "Tree"]);
    assert.ok(page.progress.includes("Loading Orchard"));
    assert.equal(page.progress.at(-1), undefined);
  });

  it("loads outside the time of the example", async () => {
    developOwn(root, "Slow", "sleep(11)");
    const page = open();
    assert.deepEqual(await page.texts([{ kind: "setup", code: "quote using Slow end" }, "1"], { timeoutMs: 10_000 }), [
      "",
      "1",
    ]);
    assert.ok(page.progress.includes("Loading Slow"));
  });

  it("gives an example what it prints as it starts, and nothing of its precompiling", async () => {
    developOwn(root, "Greets", '__init__() = print("hello")');
    assert.deepEqual(await open().texts(["using Greets"]), ["hello"]);
  });

  it("keeps the variables that it sets as it starts", async () => {
    developOwn(root, "Sets", '__init__() = ENV["SOIL"] = "clay"');
    const page = open();
    const soil = () => page.texts(['using Sets; print(ENV["SOIL"])'], { sandbox: "only" });
    const pid = await page.pid();
    assert.deepEqual([await soil(), await soil(), await page.pid()], [["clay"], ["clay"], pid]);
  });

  describe("that cannot be loaded gets the command that mends it", () => {
    const command = (call: string) => `run \`julia --project='${join(root, "docs")}' -e 'using Pkg; Pkg.${call}'\``;

    it("when the environment is not instantiated", async () => {
      appendFileSync(join(root, "docs/Project.toml"), ABSENT);
      const page = open();
      const reason = `package Absent or one that it needs is not installed; ${command("instantiate()")}`;
      const [{ remedy, ...outcome }] = await page.outcomes(["using Absent"]);
      assert.deepEqual(outcome, { kind: "unchecked", reason, missingPackage: "Absent" });
      assert.equal(`run \`${remedy.command}\``, command("instantiate()"));
      assert.deepEqual(page.notices, [`P${reason.slice(1)}`]);
      assert.deepEqual(await page.texts(HARVEST), ["", "6"]);
    });

    it("when one of its own dependencies is not installed", async () => {
      appendFileSync(join(root, "Project.toml"), ABSENT);
      edit(join(root, "src/Orchard.jl"), "using Printf", "using Printf, Absent");
      const [text] = await open().texts(HARVEST);
      assert.match(text, /^unchecked: package Orchard or one that it needs is not installed; run `julia --project=/);
      assert.ok(text.endsWith(command(`develop(path="${root}"); Pkg.instantiate()`)));
    });

    it("when it is not in the environment", async () => {
      const reason = `package Absent is not in the environment; ${command('add("Absent")')}`;
      assert.deepEqual(await open().texts(["import Absent.thing"]), [`unchecked: ${reason}`]);
    });

    it("when the environment has another copy of it", async () => {
      develop(root, "Orchard", "6c1f0a52-7a3e-4d0b-9b57-2f8a4c1d9e63", copyOrchard());
      assert.ok((await open().texts(HARVEST))[0].endsWith(command(`develop(path="${root}"); Pkg.instantiate()`)));
    });
  });

  describe("never gives a stale verdict", () => {
    it("after an edit to its code, an error in it, and the error's mending", async () => {
      const page = open();
      assert.deepEqual(await page.texts(HARVEST), ["", "6"]);
      edit(trees(), "3 * tree.age", "4 * tree.age");
      assert.deepEqual(await page.texts(HARVEST), ["", "8"]);
      edit(trees(), "4 * tree.age", "5 * * tree.age");
      assert.match((await page.texts(HARVEST))[0], /^unchecked: package Orchard failed to load: (syntax|ParseError):/);
      edit(trees(), "5 * * tree.age", "5 * tree.age");
      assert.deepEqual(await page.texts([...HARVEST, "print(Tree)"]), ["", "10", "Tree"]);
    });

    it("after an edit to a package that is developed beside it", async () => {
      const source = developOwn(root, "Weather", "rain() = 1");
      const page = open();
      assert.deepEqual(await page.texts(["import Weather; Weather.rain()"]), ["1"]);
      edit(source, "= 1", "= 1.0");
      assert.deepEqual(await page.texts(["import Weather; Weather.rain()"]), ["1.0"]);
    });

    it("but stays warm after an edit to a docstring, until an example reads it", async () => {
      const page = open();
      const pid = await page.pid();
      edit(trees(), "The kilograms of fruit", "The weight\nof fruit");
      assert.equal(await page.pid(), pid);
      assert.deepEqual(await page.texts(['using Orchard; occursin("weight", string(@doc harvest))']), ["true"]);
    });

    it("from state that an earlier check of the sandbox left in it", async () => {
      const page = open();
      const tag = (sandbox: string) => page.texts(["using Orchard; next_tag()"], { sandbox });
      assert.deepEqual([await tag("first"), await tag("second"), await tag("first")], [["1"], ["2"], ["1"]]);
    });

    it("from a method or a setting that an earlier check of the sandbox added", async () => {
      const page = openPage();
      const again = (...codes: string[]) => page.texts(codes, { sandbox: "only" });
      const [pid] = await again(
        "getpid()",
        'ENV["SEASON"] = "fall"; setprecision(20);',
        "struct S end; Base.length(::S) = 0",
      );
      assert.deepEqual(await again('haskey(ENV, "SEASON"), precision(BigFloat)', "getpid()"), ["(false, 256)", pid]);
      await again("Base.length(::Nothing) = 0");
      assert.deepEqual(await again("applicable(length, nothing)"), ["false"]);
    });

    it("and is restarted only once for an example that never prints the same", async () => {
      const page = openPage();
      const pid = async () => (await page.texts(["time_ns()", "getpid()"], { sandbox: "only" }))[1];
      const pids = [await pid(), await pid(), await pid(), await pid()];
      assert.equal(new Set(pids.slice(1)).size, 1);
    });
  });

  describe("with Revise at hand", () => {
    // JLDOCTEST_TEST_REVISE names a folder that holds the real Revise and what it needs, in place of the stand-in.
    before(() => {
      const packages = join(scratch, "revise");
      cpSync(process.env.JLDOCTEST_TEST_REVISE ?? join(__dirname, "fixture", "stand-ins"), packages, {
        recursive: true,
      });
      process.env.JULIA_LOAD_PATH = `@:${packages}:@stdlib`;
    });
    after(() => void delete process.env.JULIA_LOAD_PATH);

    it("takes an edited method without a restart", async () => {
      const page = open({ longLived: true });
      const pid = await page.pid();
      assert.deepEqual(await page.texts(HARVEST, { sandbox: "only" }), ["", "6"]);
      edit(trees(), "3 * tree.age", "4 * tree.age");
      assert.deepEqual(await page.texts(HARVEST, { sandbox: "only" }), ["", "8"]);
      assert.equal(await page.pid(), pid);
    });

    it("restarts when a constant was computed from the edited method", async () => {
      edit(
        join(root, "src/Orchard.jl"),
        "const TAGS",
        'usual() = harvest(Tree("", 1))\nconst USUAL = usual()\nconst TAGS',
      );
      const page = open({ longLived: true });
      assert.deepEqual(await page.texts(["import Orchard; Orchard.USUAL"]), ["3"]);
      edit(trees(), "3 * tree.age", "4 * tree.age");
      assert.deepEqual(await page.texts(["import Orchard; Orchard.USUAL"]), ["4"]);
    });
  });
});
