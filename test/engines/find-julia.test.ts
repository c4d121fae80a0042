import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { findJulia } from "../../server/src/engines/julia/find-julia";
import { parseVersion } from "../../shared/src/version";
import { useFolders } from "../folders";

const answering = (version: string) => `#!/bin/sh\n: > "$0.ran"\necho "julia version ${version}"\n`;

describe("finding Julia", () => {
  const folder = useFolders();
  const search = (root: string, wanted = "", more = {}) => {
    const env = { PATH: join(root, "bin"), JULIAUP_DEPOT_PATH: root };
    return findJulia({ mayExecute: true, env, ...more }, parseVersion(wanted));
  };
  const summary = async (...args: Parameters<typeof search>) => {
    const julia = await search(...args);
    if (julia.kind === "missing") return julia.reason;
    return [relative(args[0], julia.executable), ...julia.args, julia.version.minor, julia.source].join(" ");
  };

  it("reads the version from the installation's folders, without running it", async () => {
    const root = folder({ "bin/julia": answering("1.9.0"), "share/julia/stdlib/v1.9/x": "" });
    assert.equal(await summary(root), "bin/julia 9 PATH");
    assert.ok(!existsSync(join(root, "bin/julia.ran")));
  });

  it("asks a launcher for its version, unless nothing may be run", async () => {
    const root = folder({ "bin/julia": answering("1.13.0-DEV") });
    assert.match(await summary(root, "", { mayExecute: false }), /^Julia was not found/);
    assert.ok(!existsSync(join(root, "bin/julia.ran")));
    assert.equal(await summary(root), "bin/julia 13 PATH");
  });

  it("takes juliaup's default, or its newest release of the version wanted", async () => {
    const names = ["1.10.9", "1.10.10", "1.11.2", "1.12.1"];
    const config = {
      Default: "lts",
      InstalledChannels: { lts: { Version: "1.11.2+0.x64.linux.gnu" } },
      InstalledVersions: Object.fromEntries(names.map((name) => [`${name}+0.x64.linux.gnu`, { Path: `./${name}` }])),
    };
    const binaries = Object.fromEntries(names.map((name) => [`juliaup/${name}/bin/julia`, answering(name)]));
    const root = folder({ "juliaup/juliaup.json": JSON.stringify(config), ...binaries });
    assert.equal(await summary(root), "juliaup/1.11.2/bin/julia 11 juliaup");
    assert.equal(await summary(root, "1.10"), "juliaup/1.10.10/bin/julia 10 juliaup");
    assert.equal(
      await summary(root, "1.6"),
      "Julia 1.6 was not found, only 1.11, 1.12, 1.10; install it with `juliaup add 1.6`",
    );
  });

  it("passes a juliaup channel on to the launcher", async () => {
    const root = folder({ "bin/julia": '#!/bin/sh\necho "julia version ${1#+}.0"\n' });
    assert.equal(await summary(root, "", { configured: "julia +1.10" }), "bin/julia +1.10 10 configured");
  });

  it("never puts another Julia in the place of the configured one", async () => {
    const root = folder({ "bin/julia": answering("1.10.0"), "my julia/bin/julia": answering("1.6.7") });
    const configured = join(root, "my julia");
    assert.equal(await summary(root, "", { configured }), "my julia/bin/julia 6 configured");
    assert.equal(
      await summary(root, "1.10", { configured }),
      `${configured} is Julia 1.6, but the target version is 1.10`,
    );
    assert.match(await summary(root, "", { configured: join(root, "gone") }), /gone is not a Julia that can be run/);
  });

  it("ignores relative entries of the PATH", async () => {
    const root = folder({ "bin/julia": answering("1.10.0") });
    const env = { PATH: relative(process.cwd(), join(root, "bin")), JULIAUP_DEPOT_PATH: root };
    assert.match(await summary(root, "1.10", { env }), /^Julia was not found; .*`juliaup add 1.10`$/);
  });

  it("finds an old Julia's version, but will not run examples in it", async () => {
    const root = folder({ "bin/julia": answering("1.0.5") });
    assert.equal(await summary(root), "bin/julia 0 PATH");
    assert.equal(await summary(root, "1.0"), "the julia engine needs Julia 1.5 or later");
  });
});
