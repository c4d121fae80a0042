import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { lacking, lastWord, printed, requestOf } from "../engines/requests";
import { JULIA, MINOR, scratch } from "./harness";

describe("under auto, with a Julia of the target version", () => {
  const request = (code: string, minor = MINOR) =>
    requestOf([code], { version: { major: 1, minor }, directory: scratch });
  const check = (code: string, embedded) => lastWord({ julia: JULIA }, request(code), embedded);

  it("Julia has the last word on what did not pass in full", async () => {
    assert.deepEqual(await check('print("right")', printed("wrong")), ["julia: right"]);
  });

  it("Julia has the last word on a pass that rests on a package", async () => {
    assert.deepEqual(await check('print("wrong")', printed("right", "Pond")), ["julia: wrong"]);
  });

  it("the embedded engine keeps it for a package that only it has", async () => {
    assert.deepEqual(await check("using Pond", printed("wrong", "Pond")), ["embedded: wrong"]);
  });

  it("a package that neither has gets the command that adds it", async () => {
    const reason = "is not in the environment; run `julia -e 'using Pkg; Pkg.add(\"Pond\")'`";
    assert.deepEqual(await check("using Pond", lacking("Pond")), [
      `julia: unchecked: package Pond ${reason}`,
      `Package Pond ${reason}`,
    ]);
  });

  function claimingVersion99(name: string, flags: string) {
    const julia = join(scratch, name);
    const script = `#!/bin/sh\n[ "$1" = --version ] && exec echo "julia version 1.99.0"\nexec "${JULIA}" ${flags} "$@"\n`;
    writeFileSync(julia, script, { mode: 0o755 });
    return lastWord({ julia }, request('print("wrong")', 99), printed("right"));
  }

  it("Julia runs all for a version that is newer than the model", async () => {
    writeFileSync(join(scratch, "future.jl"), '@eval Base const VERSION = v"1.99.0"');
    assert.deepEqual(await claimingVersion99("future-julia", `-L "${join(scratch, "future.jl")}"`), ["julia: wrong"]);
  });

  it("a launcher that starts another version than it named has no say", async () => {
    const [verdict, notice] = await claimingVersion99("fickle-julia", "");
    assert.match(verdict, /^embedded: /);
    assert.match(notice, RegExp(`starts Julia 1\\.${MINOR}\\.\\d+ for this project, not 1\\.99`));
  });
});
