import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Engines } from "../../server/src/check/engine-choice";
import { Projects } from "../../server/src/check/projects";
import { runnerFor } from "../../server/src/check/runner";
import { block, check } from "../doctest/scripted";
import { useFolders } from "../folders";
import { lacking, lastWord, printed, requestOf } from "./requests";

describe("the choice of engine, without a Julia that works", () => {
  const folder = useFolders();
  const broken = (version: string) =>
    join(
      folder({ julia: `#!/bin/sh\n: > "$0.ran"\n[ "$1" = --version ] && echo "julia version ${version}"` }),
      "julia",
    );
  const request = requestOf(["1"]);

  it("targets the configured version, else that of the Julia found, else the newest", async () => {
    const julia = broken("1.9.4");
    assert.deepEqual(await new Engines({ julia }).targetVersion({ major: 1, minor: 6 }), { major: 1, minor: 6 });
    assert.ok(!existsSync(`${julia}.ran`));
    assert.deepEqual(await new Engines({ julia }).targetVersion(), { major: 1, minor: 9 });
    assert.deepEqual(await new Engines({ julia: `${julia}-gone` }).targetVersion(), { major: 1, minor: 12 });
  });

  it("does not even look for Julia after a full pass", async () => {
    const julia = broken("1.12.0");
    assert.deepEqual(await lastWord({ julia }, request, printed("right")), ["embedded: right"]);
    assert.ok(!existsSync(`${julia}.ran`));
  });

  it("runs nothing in an untrusted workspace, and says so where it matters", async () => {
    const julia = broken("1.12.0");
    await new Engines({ julia, trusted: false }).targetVersion();
    assert.deepEqual(await lastWord({ julia, trusted: false }, request, lacking("Pond")), [
      "embedded: unchecked: no Pond",
      "Some examples need the julia engine: Julia runs only in a trusted workspace",
    ]);
    assert.ok(!existsSync(`${julia}.ran`));
  });

  it("gives no say to a Julia of another version", async () => {
    const [verdict, notice] = await lastWord({ julia: broken("1.10.0") }, request, printed("wrong"));
    assert.equal(verdict, "embedded: wrong");
    assert.match(notice, /is Julia 1.10, but the target version is 1.12$/);
  });

  it("keeps the embedded verdict when Julia does not start", async () => {
    const [verdict, notice] = await lastWord({ julia: broken("1.12.0") }, request, printed("wrong"));
    assert.equal(verdict, "embedded: wrong");
    assert.match(notice, /^Could not start .*julia: Julia ended with exit\(1\)$/);
  });

  it("gives the embedded engine a second on a step, and its whole time only if Julia cannot take over", async () => {
    const limits: number[] = [];
    const run = async ({ timeoutMs }) => (
      limits.push(timeoutMs),
      [{ kind: "unchecked", reason: "timed out after 1 s" }]
    );
    const engines = new Engines(
      { julia: `${broken("1.12.0")}-gone` },
      { name: "embedded", run, dispose: async () => {} },
    );
    const attempt = { run: (engine) => engine.run(request), passedInFull: () => false };
    await engines.check({ ...attempt, file: "/page.md", version: request.version, choice: "auto" });
    assert.deepEqual(limits, [1000, 60_000]);
  });

  it("has the embedded engine stand in for a version that is newer than the model, and says so", async () => {
    const run = async ({ version }) => [printed(version.minor === 12 ? "2" : "not modelled")];
    const engines = new Engines(
      { julia: `${broken("1.12.0")}-gone` },
      { name: "embedded", run, dispose: async () => {} },
    );
    const settings = await new Projects().settingsFor(undefined, {
      overrides: { juliaVersion: { major: 1, minor: 99 } },
    });
    const runner = await runnerFor(engines, "/page.md", settings);
    const text = block("julia> 1 + 1\n2") + block("julia> 1 + 1\n3");
    const { results } = await check(text, undefined, { runner: { ...runner, embedded: undefined } }).finally(() =>
      engines.dispose(),
    );
    assert.deepEqual(
      results.map(({ status, assumed, reason }) => [status, assumed ?? reason]),
      [
        ["passed", "Julia 1.99 printing this as 1.12 does"],
        ["unchecked", "the output differs for Julia 1.12, and 1.99 is newer than the embedded engine models"],
      ],
    );
  });
});
