// The stand-in for Julia is Node under the name julia.exe. It speaks no protocol: it is found, started and ended.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { useFolders } from "../folders";
import { block, Editor } from "../lsp/editor";
import { jldoctest, RIGHT, startJldoctest, until } from "./command";

/** Like Julia in an endless loop, with a child of its own. Node loads this before it looks for a script. */
const STAND_IN = `
  if (process.execPath.endsWith("julia.exe")) {
    const { writeSync, writeFileSync, renameSync } = require("fs");
    if (process.argv.includes("--version")) writeSync(1, "julia version 1.10.4\\r\\n"), process.exit();
    if (!process.argv.includes("child")) {
      const child = require("child_process").spawn(process.execPath, ["none", "child"], { stdio: "ignore" });
      const record = process.env.STAND_IN_RECORDS + "/" + process.pid;
      writeFileSync(record, JSON.stringify({ pids: [process.pid, child.pid], args: process.argv.slice(2) }));
      renameSync(record, record + ".json");
      if (process.env.STAND_IN_EXITS) process.exit(3);
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }`;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

describe("Julia on Windows", () => {
  const folder = useFolders();
  const original = { ...process.env };
  let depot: string, installation: string, executable: string, records: string;
  /** With a channel first, Node leaves Julia's flags alone. */
  const standIn = () => `${executable} +1.10`;
  const starts = () =>
    fs
      .readdirSync(records)
      .filter((name) => name.endsWith(".json"))
      .map((name) => JSON.parse(fs.readFileSync(join(records, name), "utf8")));
  const allEnded = () => until(() => !starts().some(({ pids }) => pids.some(isRunning)));

  before(() => {
    depot = fs.mkdtempSync(join(tmpdir(), "jldoctest depot "));
    installation = join(depot, "juliaup", "julia-1.11.2");
    executable = join(installation, "bin", "julia.exe");
    fs.mkdirSync(join(installation, "share/julia/stdlib/v1.11"), { recursive: true });
    fs.cpSync(process.execPath, executable);
    fs.writeFileSync(join(depot, "stand-in.js"), STAND_IN);
    const InstalledVersions = { "1.11.2+0.x64.w64.mingw32": { Path: `.\\${basename(installation)}` } };
    fs.writeFileSync(join(depot, "juliaup/juliaup.json"), JSON.stringify({ InstalledVersions }));
  });
  after(() => fs.rmSync(depot, { recursive: true, force: true, maxRetries: 10 }));

  beforeEach(() => {
    records = folder();
    Object.assign(process.env, {
      PATH: join(process.env.SystemRoot!, "System32"),
      JULIAUP_DEPOT_PATH: records,
      NODE_OPTIONS: `--require ${JSON.stringify(join(depot, "stand-in.js"))}`,
      STAND_IN_RECORDS: records,
    });
  });
  afterEach(() => {
    for (const name of Object.keys(process.env)) if (!(name in original)) delete process.env[name];
    Object.assign(process.env, original);
  });

  const ways = {
    "on the PATH": () => void (process.env.PATH += `;${dirname(executable)}`),
    "in a quoted entry of the PATH": () => void (process.env.PATH += `;"${dirname(executable)}"`),
    "among juliaup's": () => void (process.env.JULIAUP_DEPOT_PATH = depot),
    "by its installation's folder": () => ["--julia", installation],
    "by its path without .exe": () => ["--julia", executable.slice(0, -4)],
  };
  for (const [title, prepare] of Object.entries(ways)) {
    it(`is found ${title}, and started`, () => {
      const args = ["check", "--engine", "julia", "--julia-version", "1.11", ...(prepare() ?? [])];
      const { stdout, stderr } = jldoctest(folder({ "a.md": RIGHT }), args);
      // Node's own complaint at Julia's flags.
      assert.ok(`${stdout}${stderr}`.includes(`${executable}: bad option`), stdout + stderr);
    });
  }

  it("is not taken from the folder being checked", () => {
    const { status, stderr } = jldoctest(dirname(executable), ["check", "--engine", "julia"]);
    assert.equal(status, 2);
    assert.match(stderr, /Julia was not found/);
  });

  it("is asked for its version where a channel hides it", () => {
    const { stderr } = jldoctest(records, ["check", "--engine=julia", "--julia-version=1.12", "--julia", standIn()]);
    assert.match(stderr, /is Julia 1\.10, but the target version is 1\.12/);
  });

  it("gets its project whole, and ends with its children when the command is killed", async () => {
    const cwd = folder({ "a.md": RIGHT, "my env/Project.toml": "" });
    const run = startJldoctest(cwd, ["check", "--engine", "julia", "--julia", standIn(), "--project", "my env"]);
    try {
      const { pids, args } = await until(() => starts()[0]);
      assert.ok(pids.every(isRunning));
      assert.ok(args.includes(`--project=${join(cwd, "my env")}`), args.join(" "));
    } finally {
      run.child.kill();
      await run.closed;
    }
    await allEnded();
  });

  it("leaves the examples unchecked, and no child, when it ends by itself", async () => {
    process.env.STAND_IN_EXITS = "yes";
    const { stdout } = jldoctest(folder({ "a.md": RIGHT }), ["check", "--engine", "julia", "--julia", standIn()]);
    assert.match(stdout, /exit\(3\)[^]*0 passed, 0 failed, 1 unchecked/);
    await allEnded();
  });

  it("ends with its children when the language server restarts its engines", async () => {
    const editor = await Editor.start({ trusted: true, settings: { juliaPath: standIn(), juliaVersion: "1.10" } });
    try {
      await editor.open("a.md", block("julia> using Orchard"));
      await editor.report("a.md");
      editor.execute("run", { uri: editor.uri("a.md") }).catch(() => {});
      const { pids } = await until(() => starts()[0]);
      assert.ok(pids.every(isRunning));
      const restarted = editor.execute("restartJulia");
      await until(() => !pids.some(isRunning));
      await restarted;
    } catch (error) {
      editor.server.kill();
      throw error;
    }
    assert.equal(await editor.stop(), 0);
    await allEnded();
  });
});
