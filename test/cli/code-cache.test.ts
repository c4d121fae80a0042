import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { useFolders } from "../folders";

const DIST = join(__dirname, "../../dist");
const PAGE = "```jldoctest\njulia> 1 + missing\nmissing\n```\n";
const CHECK = ["check", ".", "--engine=embedded", "--julia-version=1.12"];
const DAY_S = 24 * 60 * 60;

describe("the code cache", () => {
  const folderWith = useFolders();
  let root: string;
  const cacheFolder = () => join(root, "cache/jldoctest/code");
  const caches = () => fs.readdirSync(cacheFolder()).map((name) => join(cacheFolder(), name));
  /** A file that is written again is a new file. */
  const stamps = () => caches().map((path) => `${path} ${fs.statSync(path).mtimeMs}`);

  function run(node: string, args: string[]) {
    // A copy of a Node that is more than one file finds its libraries by this.
    const LD_LIBRARY_PATH = join(process.execPath, "../../lib");
    const env = { LD_LIBRARY_PATH, ...process.env, XDG_CACHE_HOME: join(root, "cache") };
    return promisify(execFile)(node, args, { cwd: root, env });
  }

  async function check({ dist = join(root, "dist"), node = process.execPath, flags = [] } = {}) {
    const output = await run(node, [...flags, join(dist, "jldoctest.js"), ...CHECK]);
    assert.deepEqual({ ...output }, { stdout: "1 passed, 0 failed, 0 unchecked in 1 file\n", stderr: "" });
  }

  beforeEach(() => {
    root = folderWith({ "page.md": PAGE });
    fs.cpSync(DIST, join(root, "dist"), { recursive: true, filter: (path) => !path.endsWith(".cache") });
  });

  it("is the build's for the Node that made the build", async () => {
    await check({ dist: DIST });
    assert.ok(!fs.existsSync(join(root, "cache")));
  });

  it("is written once by each other Node, even by one of the same version", async () => {
    const node = join(root, "another node");
    fs.copyFileSync(process.execPath, node, fs.constants.COPYFILE_FICLONE);
    await check({ node, dist: DIST });
    assert.equal(caches().length, 2);
    await check();
    await check({ flags: ["--max-old-space-size=3000"] });
    const written = stamps();
    assert.equal(written.length, 6);
    await check();
    await check({ flags: ["--max-old-space-size=3000"] });
    assert.deepEqual(stamps(), written);
  });

  it("serves a thread that starts after the optimiser was told to wait", async () => {
    fs.writeFileSync(join(root, "page.md"), `\`\`\`jldoctest\njulia> while true end\n\`\`\`\n\n${PAGE}`);
    const { stdout } = await run(process.execPath, [join(DIST, "jldoctest.js"), ...CHECK, "--jobs=2", "--timeout=3"]);
    assert.match(stdout, /1 passed, 0 failed, 1 unchecked/);
    assert.ok(!fs.existsSync(join(root, "cache")));
  });

  const damages = {
    "an altered byte": (file: Buffer) => ((file[file.length >> 1] ^= 1), file),
    "a lost half": (file: Buffer) => file.subarray(file.length >> 1),
    "nothing in it": () => "",
    "another Node's name in it": (file: Buffer) => {
      file.write("win32", file.lastIndexOf(`["${process.platform}"`) + 2);
      return file;
    },
  };
  for (const [title, damage] of Object.entries(damages)) {
    it(`is replaced if it has ${title}`, async () => {
      await check();
      for (const path of caches()) fs.writeFileSync(path, damage(fs.readFileSync(path)));
      const damaged = stamps();
      await check();
      assert.equal(stamps().filter((stamp) => !damaged.includes(stamp)).length, 2);
      assert.equal(caches().length, 2);
    });
  }

  it("is not used for another bundle of the same length", async () => {
    await check();
    const cli = join(root, "dist/cli.js");
    fs.writeFileSync(cli, fs.readFileSync(cli, "utf8").replace("Checks the jldoctest", "CHECKS THE JLDOCTEST"));
    assert.match((await run(process.execPath, [join(root, "dist/jldoctest.js"), "--help"])).stdout, /CHECKS THE/);
  });

  it("is whole after several first runs at once", async () => {
    await Promise.all([check(), check(), check()]);
    const written = stamps();
    assert.equal(written.length, 2);
    await check();
    assert.deepEqual(stamps(), written);
  });

  it("is done without where the folder cannot be made", async () => {
    fs.writeFileSync(join(root, "cache"), "a file");
    await check();
  });

  it("is not taken from another user", async function () {
    if (process.getuid?.() !== 0) this.skip();
    await check();
    for (const path of caches()) fs.chownSync(path, 1, 1);
    await check();
    assert.deepEqual(
      caches().map((path) => fs.statSync(path).uid),
      [0, 0],
    );
  });

  it("is cleared of files older than a month", async () => {
    fs.mkdirSync(cacheFolder(), { recursive: true });
    for (const days of [29, 31]) {
      const [path, time] = [join(cacheFolder(), `${days} days`), Date.now() / 1000 - days * DAY_S];
      fs.writeFileSync(path, "");
      fs.utimesSync(path, time, time);
    }
    await check();
    assert.deepEqual(
      fs.readdirSync(cacheFolder()).filter((name) => name.endsWith("days")),
      ["29 days"],
    );
  });
});
