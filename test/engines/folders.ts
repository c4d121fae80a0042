import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** Gives the tests of the enclosing suite a way to make folders that are removed after each. Scripts are executable. */
export function useFolders() {
  const roots: string[] = [];
  afterEach(() => roots.splice(0).forEach((root) => rmSync(root, { recursive: true, force: true })));
  return (files: Record<string, string> = {}) => {
    const root = realpathSync(mkdtempSync(join(tmpdir(), "jldoctest-engines-")));
    roots.push(root);
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
    }
    return root;
  };
}
