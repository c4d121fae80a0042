import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { windowsPath, workspaceHost } from "../../server/src/engines/embedded/workspace-host";
import { useFolders } from "../folders";

describe("the embedded engine's host", () => {
  const folder = useFolders();
  let root: string;
  beforeEach(() => {
    root = folder({
      "work/in.txt": "in",
      "work/..dots": "dots",
      "work-2/out.txt": "out",
      "out/deep/x": "",
      "out/in.txt": "out",
    });
    const links = {
      "work/to-in": "work/in.txt",
      "work/to-out": "out/in.txt",
      "work/to-folder": "out/deep",
      "work/dangling": "out/gone",
      "work/loop": "work/loop",
      alias: "work",
    };
    for (const [link, target] of Object.entries(links)) symlinkSync(join(root, target), join(root, link));
  });
  const read = (path: string, workspace = "work") => {
    const answer = workspaceHost(join(root, workspace)).readFile(`${root}/${path}`);
    return typeof answer === "string" ? answer : `"${Buffer.from(answer)}"`;
  };

  const answers = {
    "work/in.txt": '"in"',
    "work/..dots": '"dots"',
    "work/to-in": '"in"',
    "work/no/such.txt": "absent",
    "work/../out/in.txt": "outside",
    "work-2/out.txt": "outside",
    "out/gone": "outside",
    "work/to-out": "outside",
    "work/to-folder/x": "outside",
    "work/to-folder/gone": "outside",
    "work/to-folder/../in.txt": "outside",
    "work/dangling": "outside",
    "work/loop": "outside",
    "work/in.txt\0": "outside",
  };
  for (const [path, answer] of Object.entries(answers)) {
    it(`answers ${answer} for ${JSON.stringify(path)}`, () => assert.equal(read(path), answer));
  }

  it("reads in a workspace that is itself a link", () => assert.equal(read("alias/in.txt", "alias"), '"in"'));

  it("reads nothing without a workspace", () => {
    assert.equal(workspaceHost(undefined).readFile(join(root, "work/in.txt")), "outside");
  });
});

describe("a path of the embedded engine, on Windows,", () => {
  it("loses the slash before its drive", () => {
    for (const path of ["/C:/work/a.txt", "C:/work/a.txt"]) assert.equal(windowsPath(path, "C:/work"), "C:/work/a.txt");
  });

  it("leads to no server but the workspace's", () => {
    assert.equal(windowsPath("/files/team/work/a.txt", "//files/team/work"), "//files/team/work/a.txt");
    for (const path of ["/\\files\\team\\a.txt", "//files/team/a.txt", "/a.txt"]) {
      assert.equal(windowsPath(path, "C:/work"), undefined);
      assert.equal(windowsPath(path, "//other/team/work"), undefined);
    }
  });
});
