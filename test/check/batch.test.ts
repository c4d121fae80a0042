import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { checkFiles } from "../../server/src/check/batch";
import { Projects } from "../../server/src/check/projects";
import { resolveTargets } from "../../server/src/check/targets";
import { block, echo, scriptedRunner } from "../doctest/scripted";
import { useFolders } from "../folders";

async function run(paths: string[], options = {}, script = echo) {
  const projects = new Projects();
  const runnerFor = async () => scriptedRunner(script).runner;
  const reports = await checkFiles(await resolveTargets(paths, projects), { projects, runnerFor, ...options });
  const results = reports.flatMap((report) => report.results);
  const problems = reports.flatMap((report) => report.problems.map(({ message }) => message));
  return { reports, results, problems, inputs: results.map(({ example }) => example.input) };
}

describe("selecting blocks", () => {
  const folder = useFolders();
  const FILES = {
    "a.md":
      block("julia> a1", "jldoctest pear") + block("julia> a2") + block("julia> a3", "jldoctest pear") + block("bad"),
    "b.md": `${block("julia> b1")}\`\`\`jldoctest\n`,
  };

  it("goes by line, and by text in the path, the label or the input", async () => {
    const root = folder(FILES);
    const one = await run([join(root, "a.md:5")]);
    assert.deepEqual([one.inputs, one.problems], [["a2"], []]);
    assert.deepEqual((await run([join(root, "a.md:5"), join(root, "a.md:1"), join(root, "b.md")])).inputs, [
      "a1",
      "a2",
      "b1",
    ]);
    assert.deepEqual((await run([root], { filter: "pear" })).inputs, ["a1", "a3"]);
    assert.deepEqual((await run([root], { filter: "b.md" })).inputs, ["b1"]);
    await assert.rejects(run([join(root, "a.md:99")]), { line: 99, message: /no doctest at this line/ });
  });

  it("deals each sandbox and each problem to exactly one shard", async () => {
    const root = folder(FILES);
    const shards = await Promise.all([1, 2, 3].map((index) => run([root], { shard: { index, count: 3 } })));
    assert.deepEqual(
      shards.map(({ inputs }) => inputs),
      [["a1", "a3", "b1"], ["a2"], []],
    );
    assert.deepEqual(
      shards.map(({ problems }) => problems.length),
      [1, 0, 1],
    );
  });
});

describe("fixing files", () => {
  const folder = useFolders();
  const page = (output) => `Café\r\n${block(`julia> né\n${output}`).replaceAll("\n", "\r\n")}`;

  async function fix(content, script = echo, prepare = (_path) => {}) {
    const root = folder({ "a.md": content });
    const path = join(root, "a.md");
    prepare(path);
    const outcome = await run([path], { fix: true }, script);
    return { ...outcome, path, bytes: fs.readFileSync(path), names: fs.readdirSync(root) };
  }

  const encodings = [
    ["utf8", true],
    ["utf16le", true],
    ["utf16le", false],
    ["utf16be", true],
    ["utf32le", true],
    ["win1252", false],
  ] as const;
  for (const [encoding, addBOM] of encodings) {
    it(`keeps ${encoding} ${addBOM ? "with" : "without"} a byte-order mark`, async () => {
      const { bytes, results, names } = await fix(iconv.encode(page("old"), encoding, { addBOM }));
      assert.deepEqual(bytes, iconv.encode(page("né"), encoding, { addBOM }));
      assert.deepEqual([results[0].status, results[0].fixed, names], ["passed", true, [".git", "a.md"]]);
    });
  }

  it("keeps the file's mode, and a symbolic link to it", async () => {
    const { path, bytes } = await fix(page("old"), echo, (link) => {
      fs.renameSync(link, `${link}.real`);
      fs.chmodSync(`${link}.real`, 0o751);
      fs.symlinkSync(`${link}.real`, link);
    });
    assert.deepEqual(
      [String(bytes), fs.statSync(path).mode & 0o777, fs.lstatSync(path).isSymbolicLink()],
      [page("né"), 0o751, true],
    );
  });

  it("leaves a file alone whose encoding cannot hold the output, or that has invalid bytes", async () => {
    const cases = [
      [iconv.encode(page("old"), "win1252"), /WINDOWS-1252 cannot hold the new output/],
      [Buffer.concat([Buffer.from(page("old")), Buffer.of(0xff)]), /not valid UTF-8/],
    ] as const;
    for (const [content, message] of cases) {
      const { bytes, problems, results } = await fix(content, () => "α");
      assert.deepEqual([bytes, results[0].status], [content, "failed"]);
      assert.match(problems[0], message);
    }
  });

  it("leaves a file alone that changed during the check", async () => {
    let file;
    const typing = () => (fs.writeFileSync(file, "newer"), "x");
    const { bytes, problems, names } = await fix(page("old"), typing, (path) => (file = path));
    assert.deepEqual(
      [String(bytes), problems, names],
      ["newer", ["It was not fixed: it changed during the check."], [".git", "a.md"]],
    );
  });

  it("does not write an output that changes from run to run", async () => {
    let runs = 0;
    const { bytes, results } = await fix(block("julia> time\n\njulia> b"), ({ code }) =>
      code === "time" ? `${runs++}` : code,
    );
    assert.equal(String(bytes), block("julia> time\n\njulia> b\nb"));
    assert.deepEqual(results[0].notes, ["Not fixed: its output was different when it ran again."]);
  });
});
