import type { BlockResult } from "../../../shared/src/protocol";
import { counted } from "../../../shared/src/wording";

/** No script runs and nothing is fetched, here or in the frame, which inherits it. */
const POLICY =
  "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";
// What is drawn for a manual counts on a white page.
const STYLE = `
  body { margin: 0; padding: 12px; box-sizing: border-box; height: 100vh; display: flex; flex-direction: column; align-items: start; gap: 8px; }
  p { margin: 0; color: var(--vscode-descriptionForeground); }
  img { max-width: 100%; background: white; }
  iframe { flex: 1; width: 100%; border: 0; background: white; color-scheme: light; }
  pre, table { margin: 0; font-family: var(--vscode-editor-font-family); font-size: var(--vscode-editor-font-size); }
  table { border-collapse: collapse; }
  th, td { padding: 2px 8px; border: 1px solid var(--vscode-panel-border); text-align: right; white-space: pre; }
  th small, i { font-weight: normal; color: var(--vscode-descriptionForeground); }`;

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** The panel's whole page. */
export function resultPage(result: BlockResult | null): string {
  const body = result
    ? bodyOf(result)
    : "<p>The block, or what it rests on, has changed. Run it to see its result.</p>";
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
    <style>${STYLE}</style>
    <title>Result</title>
  </head>
  <body>${body}</body>
</html>`;
}

function bodyOf({ text, rendering, table }: BlockResult): string {
  if (rendering?.format.startsWith("image/")) {
    const source = escaped(`data:${rendering.format};base64,${rendering.data}`);
    return `<img alt="${escaped(text.split("\n", 1)[0])}" src="${source}" />`;
  }
  if (rendering?.format === "text/html") {
    const hint = /<script\b/i.test(rendering.data) ? "<p>This result has scripts, which do not run here.</p>" : "";
    const page = `<!doctype html><style>body { font-family: sans-serif; }</style>${rendering.data}`;
    return `${hint}<iframe title="The block's HTML" sandbox="" srcdoc="${escaped(page)}"></iframe>`;
  }
  if (table) return tableOf(table);
  return text === "" ? "<p>The block shows nothing.</p>" : `<pre>${escaped(rendering?.data ?? text)}</pre>`;
}

function tableOf({ columns, rows, cutFrom }: NonNullable<BlockResult["table"]>): string {
  const head = columns.map(({ name, type }) => `<th>${escaped(name)}<br /><small>${escaped(type)}</small></th>`);
  const lines = rows.map((row) => row.map((cell) => `<td>${cell === null ? "<i>missing</i>" : escaped(cell)}</td>`));
  const cut =
    cutFrom && `<p>The start of ${counted(cutFrom.rows, "row")} and ${counted(cutFrom.columns, "column")}.</p>`;
  return `${cut ?? ""}<table>${[head, ...lines].map((cells) => `<tr>${cells.join("")}</tr>`).join("")}</table>`;
}
