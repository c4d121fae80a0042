import assert from "node:assert/strict";
import { runSandbox } from "../../shared/src/julia";
import { parseVersion } from "../../shared/src/version";
import { textOf } from "./engine";

const host = {
  now: () => performance.now(),
  readFile: (path: string) =>
    path === "/project/data.txt"
      ? new TextEncoder().encode("α\n")
      : path.startsWith("/project/")
        ? "absent"
        : "outside",
};

function outcomes(...inputs: string[]) {
  const steps = inputs.map((code) => ({ kind: "repl" as const, code }));
  const request = { steps, version: parseVersion("1.12"), directory: "/project", openWorld: false, timeoutMs: 20_000 };
  return runSandbox(request, host);
}

const run = (...inputs: string[]) => outcomes(...inputs).map((outcome) => textOf(outcome).trim());

describe("the files of a sandbox", () => {
  it("include those of the workspace", () => {
    assert.deepEqual(run('readline("data.txt")', 'filesize("/project/x/../data.txt")'), ['"α"', "3"]);
  });

  it("are changed for that sandbox alone", () => {
    const inputs = ['write("data.txt", "new");', 'read("data.txt", String)', 'rm("data.txt"); isfile("data.txt")'];
    assert.deepEqual(run(...inputs), ["", '"new"', "false"]);
    assert.deepEqual(run('readline("data.txt")'), ['"α"']);
  });

  it("leave a path outside the workspace unchecked", () => {
    for (const input of ['read("../other.txt")', 'isfile("/other.txt")', 'write("/other.txt", "a")']) {
      assert.match(run(input)[0], /^unchecked: .* is not a plain file inside the workspace/);
    }
  });

  it("leave unchecked what depends on when Julia flushes", () => {
    assert.match(run('io = open("a.txt", "w"); write(io, "a"); read("a.txt")')[0], /^unchecked: .*unflushed/);
    assert.deepEqual(run('io = open("a.txt", "w"); write(io, "a"); flush(io); filesize("a.txt")'), ["1"]);
  });

  it("do not vouch that a file is missing, since another block may have made it", () => {
    assert.match(outcomes('isfile("a.txt")')[0].doubt.reason, /other code may have made/);
    assert.equal(outcomes('rm("a.txt", force=true); isfile("a.txt")')[0].doubt, undefined);
  });
});
