// The build puts this in the place of the interpreter's runtime/facts/store.ts, so that a check parses only the entries
// that it asks for. Each file has a line for each name, sorted by bytes: the name, a tab, and the entry in JSON.
import { readFileSync } from "node:fs";
import { join } from "node:path";

const NEW_LINE = 10;
const files = new Map<string, Buffer>();

export function storedEntry(release: string, path: string): readonly string[] | undefined {
  let file = files.get(release);
  if (!file) files.set(release, (file = readFileSync(join(__dirname, `facts-${release}.txt`))));
  const wanted = Buffer.from(`${path}\t`);
  for (let [low, high] = [0, file.length]; low < high;) {
    const middle = (low + high) >> 1;
    const start = middle === 0 ? 0 : file.lastIndexOf(NEW_LINE, middle - 1) + 1;
    const end = file.indexOf(NEW_LINE, start);
    const order = wanted.compare(file, start, Math.min(end, start + wanted.length));
    if (order === 0) return JSON.parse(file.toString("utf8", start + wanted.length, end)) as string[];
    if (order < 0) high = start;
    else low = end + 1;
  }
  return undefined;
}
