// Installs a .vsix with the workbench's own installer, and speaks to the server that it holds.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { block, Editor } from "../lsp/editor";
import { installVsix } from "../workbench/harness/code-server";

const NEEDED =
  /^(dist\/|docs\/images\/|client\/(syntaxes|snippets|media)\/|(package\.json|readme\.md|LICENSE\.txt|\.vsixmanifest)$)/i;

async function main(vsix: string) {
  const home = mkdtempSync(join(tmpdir(), "jldoctest vsix "));
  try {
    const extensions = installVsix(home, vsix);
    const root = join(
      extensions,
      readdirSync(extensions).find((name) => name.startsWith("jldoctest.jldoctest-"))!,
    );
    const files = readdirSync(root, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(root, join(entry.parentPath, entry.name)));
    assert.deepEqual(
      files.filter((file) => !NEEDED.test(file) || /\.(ts|map)$|jldoctest\.js$/.test(file)),
      [],
    );

    // The details page resolves no relative link or picture.
    const readme = files.find((file) => /^readme\.md$/i.test(file))!;
    assert.doesNotMatch(readFileSync(join(root, readme), "utf8"), /\]\((?!https:)/);

    const { main, contributes } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    const pictures = contributes.walkthroughs[0].steps.flatMap(({ media }) => Object.values(media.image));
    const declared = [main, ...pictures, ...[...contributes.grammars, ...contributes.snippets].map(({ path }) => path)];
    assert.deepEqual(
      declared.filter((path) => !existsSync(join(root, path))),
      [],
    );

    const editor = await Editor.start({ cli: join(root, "dist/server.js") });
    try {
      await editor.open("a page.md", block("julia> 1 + missing", "1"));
      assert.deepEqual(await editor.underlined("a page.md"), ["1"]);
    } finally {
      await editor.stop();
    }
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}

void main(process.argv[2]);
