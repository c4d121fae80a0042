// Random sessions in an editor, and the rule that they must end by: every view equals what a fresh server gives.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { Editor, type EditorOptions } from "./editor";

export interface World {
  readonly options: EditorOptions;
  /** Each file's possible texts, the first of which it starts with. A name in `docs/` may move to `manual/`. */
  readonly texts: Record<string, readonly string[]>;
  /** After this many events, things settle and are compared. */
  readonly pauseEvery: number;
}

type Session = ReturnType<typeof sessions>[number];

const KINDS = "edit edit edit save save autosave write write delete rename close run test cancel wait".split(" ");
const FOLDERS = ["docs", "manual"];
const PATIENCE_MS = 60_000;
/** Longer than any delay of the server's. */
const QUIET_MS = 400;

export function sessions(seed: number, count: number, length: number) {
  const event = fc.record({ kind: fc.constantFrom(...KINDS), file: fc.nat(99), text: fc.nat(99) });
  return fc.sample(fc.array(fc.noBias(event), { minLength: length, maxLength: length }), { seed, numRuns: count });
}

export async function playAndCompare(world: World, events: Session): Promise<void> {
  const files = Object.fromEntries(Object.entries(world.texts).map(([name, [first]]) => [name, first]));
  const editor = await Editor.start({ ...world.options, files });
  try {
    await editor.request("jldoctest/outline", {});
    await editor.execute("checkWorkspace");
    for await (const open of play(editor, world, events)) await compareWithFresh(editor, world, open);
    assert.deepEqual(
      editor.all("window/logMessage").filter(({ type, message }) => type === 1 && /\n\s+at /.test(message)),
      [],
    );
  } finally {
    await editor.stop();
  }
}

async function compareWithFresh(editor: Editor, world: World, open: string[]): Promise<void> {
  const onDisk = filesOf(editor);
  const fresh = await Editor.start({ ...world.options, files: onDisk });
  try {
    for (const name of open) {
      await fresh.open(name, onDisk[name]);
      await fresh.replace(name, onDisk[name], editor.text(name));
    }
    await fresh.execute("checkWorkspace");
    const names = Object.keys(world.texts).flatMap((name) => FOLDERS.map((it) => name.replace(/^docs/, it)));
    await eventuallyAgree(editor, fresh, [...new Set(names)], open);
  } finally {
    await fresh.stop();
  }
}

/** Pauses now and then, and gives the documents that are open. */
async function* play(editor: Editor, { texts, pauseEvery }: World, events: Session) {
  const open = new Set<string>();
  const requests: Promise<unknown>[] = [];
  let [folder, otherFolder] = FOLDERS;
  const close = (name: string) => open.delete(name) && editor.close(name);
  for (const [index, { kind, file, text: choice }] of events.entries()) {
    const original = Object.keys(texts)[file % Object.keys(texts).length];
    const [name, text] = [original.replace(/^docs/, folder), texts[original][choice % texts[original].length]];
    const path = join(editor.root, name);
    if (/edit|save/.test(kind) && /\.(md|jl)$/.test(name) && existsSync(path)) {
      if (!open.has(name)) await editor.open(name, readFileSync(path, "utf8"));
      open.add(name);
      await editor.replace(name, editor.text(name), text);
      if (kind !== "edit") await editor.save(name, kind === "save" ? 1 : 2).then(() => editor.announce(name));
    } else if (/edit|save|write/.test(kind)) await editor.changeOnDisk(name, text);
    else if (kind === "close") await close(name);
    else if (kind === "delete" && original.startsWith("docs/")) await Promise.all([close(name), editor.remove(name)]);
    else if (kind === "rename") {
      for (const each of [...open]) if (each.startsWith(folder)) await close(each);
      await editor.move(folder, otherFolder);
      [folder, otherFolder] = [otherFolder, folder];
    } else if (kind === "wait") await sleep(choice * 5);
    else {
      const cancellation = new CancellationTokenSource();
      const uri = editor.uri(name);
      const request =
        kind === "run" ? editor.execute("run", { uri }) : editor.request("jldoctest/run", { uri }, cancellation.token);
      // A request for a file that is gone, or that is no page, is refused.
      requests.push(request.catch(() => {}));
      if (kind === "cancel") requests.push(sleep(choice).then(() => cancellation.cancel()));
    }
    await sleep(choice % 4 === 0 ? choice : 0);
    if ((index + 1) % pauseEvery > 0) continue;
    await Promise.all(requests);
    yield [...open];
  }
}

function filesOf({ root }: Editor): Record<string, string> {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((it) => it.isFile());
  const paths = entries.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [path.slice(root.length + 1), readFileSync(path, "utf8")]));
}

async function eventuallyAgree(editor: Editor, fresh: Editor, names: string[], open: string[]): Promise<void> {
  const listed = listOf(fresh, await fresh.request("jldoctest/outline", {}));
  const deadline = Date.now() + PATIENCE_MS;
  for (let heard = -1; ; await sleep(QUIET_MS)) {
    const isQuiet = heard === (heard = editor.received.length + fresh.received.length);
    try {
      for (const name of names) compare(name, viewOf(editor, name, open), viewOf(fresh, name, open));
      // The names of an open document's blocks come with its reports.
      const closed = (list: string[][]) => list.filter(([name]) => !open.includes(name));
      assert.deepEqual(closed(listOf(editor, editor.all("jldoctest/outlines").at(-1)?.files ?? [])), closed(listed));
      if (isQuiet) return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

function listOf(editor: Editor, files): string[][] {
  return files.map(({ uri, blocks }) => [uri.slice(editor.uri("").length + 1), ...blocks.map(({ id }) => id)]).sort();
}

function viewOf(editor: Editor, name: string, open: string[]) {
  const last = editor.all("jldoctest/report", name).at(-1);
  // The editor drops the reports on a document when it closes it.
  const report = open.includes(name) || last?.version === undefined ? last : undefined;
  assert.ok(!report?.busy, `${name} is busy`);
  assert.equal(report?.version, open.includes(name) ? editor.document(name).version : undefined, name);
  const anywhere = (text = "") => text.replaceAll(editor.root, "");
  const examples = (report?.blocks ?? []).flatMap((block) => block.examples);
  return {
    problems: editor.problems(name).map((message) => anywhere(message).split("\n")[0]),
    examples: examples.map(({ line, status, failure }) => ({ line, status, actual: anywhere(failure?.actual) })),
    // Julia has not run these as they now are, and the editor says so.
    awaitJulia: examples.map(({ advice }) => /Julia checks it/.test(advice ?? "")),
  };
}

function compare(name: string, view: ReturnType<typeof viewOf>, fresh: ReturnType<typeof viewOf>): void {
  const examples = view.examples.map((example, at) => (view.awaitJulia[at] && fresh.examples[at]) || example);
  assert.deepEqual({ name, examples }, { name, examples: fresh.examples });
  const problems = fresh.problems.filter((it) => !view.awaitJulia.includes(true) || view.problems.includes(it));
  assert.deepEqual({ name, problems: new Set(view.problems) }, { name, problems: new Set(problems) });
}
