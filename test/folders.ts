import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** Lets the tests of the enclosing suite make repositories, which are removed after each. Scripts are executable. */
export function useFolders() {
  const made: string[] = [];
  afterEach(() => made.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true })));
  return (files: Record<string, string | Buffer> = {}) => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), "jldoctest check-")));
    made.push(root);
    for (const [name, content] of Object.entries({ ".git/HEAD": "", ...files })) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content, { mode: String(content).startsWith("#!") ? 0o755 : 0o644 });
    }
    return root;
  };
}
