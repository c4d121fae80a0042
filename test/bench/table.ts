/**
 * The CSV reader and the preview's server: `npm run build && npx tsx test/bench/table.ts [MEGABYTES]`.
 * It writes a file of that size (default 1024) to the temporary folder, and deletes it.
 */
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { inferSchema, initParser } from "udsv";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { detectDialect } from "../../shared/src/table/detect";
import { tableNotification, tableRequest } from "../../shared/src/table/protocol";
import { Table } from "../../shared/src/table/table";
import { FileSource } from "../../server/src/table/file-source";
import { readings, writeBigFile } from "../table/big-file";

const MB = 1 << 20;
const report = (what: string, figure: string) => console.log(`${what.padEnd(46)}${figure}`);

async function timed(work): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start);
}

/** Both start from the file on disk. Ours types every cell and indexes the rows; uDSV builds typed arrays of rows. */
async function compareScans(path: string, rows: number) {
  const ours = () => {
    const source = new FileSource(path);
    const table = new Table(source, detectDialect(source).dialect);
    table.scan();
    assert.equal(table.rowCount, rows);
    assert.equal(table.columns()[3].type, "Float64");
  };
  const theirs = () => {
    const csv = readFileSync(path, "utf8");
    assert.equal(initParser(inferSchema(csv)).typedArrs(csv).length, rows);
  };
  const best = [Infinity, Infinity];
  for (let round = 0; round < 5; round++) {
    for (const [i, scan] of [ours, theirs].entries()) best[i] = Math.min(best[i], await timed(scan));
  }
  report("Typed scan of a million rows, best of 5", `${best[0]} ms; uDSV ${best[1]} ms`);
  report("  ratio to uDSV (target: at most 1)", (best[0] / best[1]).toFixed(2));
}

/** Drives the built language server as the preview does. */
async function preview(path: string, label: string, isThorough: boolean) {
  const peak = `import{isMainThread}from"node:worker_threads";isMainThread&&process.on("exit",()=>process.stderr.write(""+process.resourceUsage().maxRSS))`;
  const server = spawn(process.execPath, ["--import", `data:text/javascript,${peak}`, "dist/server.js", "--stdio"]);
  const peakKilobytes = text(server.stderr);
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.listen();
  const call = (method, params) => connection.sendRequest(tableRequest, { table: "t", method, params });
  const scanned = new Promise((resolve) =>
    connection.onNotification(tableNotification, ({ event }) => event.state?.progress === 1 && resolve(event.state)),
  );
  try {
    const startUp = await timed(() => connection.sendRequest("initialize", { processId: null, capabilities: {} }));
    const first = await timed(async () => {
      await call("open", { source: { kind: "file", path }, overrides: {} });
      assert.equal((await call("rows", { start: 0, count: 64 })).length, 64);
    });
    report(`${label}: first rows (target: 300 ms)`, `${first} ms, in a server that took ${startUp} ms to start`);
    if (!isThorough) return;
    report("  the rest of the scan", `${await timed(() => scanned)} ms`);
    const { rowCount } = await scanned;
    const window = () => call("rows", { start: rowCount - 64, count: 64 });
    report(`  the last 64 of ${rowCount} rows`, `${await timed(window)} ms`);
    const steps = {
      search: () => call("view", { search: "sensor" }),
      "filter by missing": () => call("view", { filters: [{ column: 3, test: "missing" }] }),
      "sort by a number": () => call("view", { sort: { column: 3, descending: true } }),
      "sort by a text": () => call("view", { sort: { column: 6, descending: false } }),
      "64 rows of the sorted view": window,
      "summary of a number": () => call("summary", { column: 4 }),
    };
    for (const [name, step] of Object.entries(steps)) report(`  ${name}`, `${await timed(step)} ms`);
  } finally {
    await connection.sendRequest("shutdown");
    await Promise.all([once(server, "exit"), connection.sendNotification("exit")]);
    report("  the server's peak memory (target: 400 MB)", `${Math.round(Number(await peakKilobytes) / 1024)} MB`);
  }
}

/** Linear growth is 10×. */
async function describeWide(path: string) {
  const times = [];
  for (const length of [200, 2000]) {
    const line = (row) => Array.from({ length }, (_, column) => (row * 7919 + column * 31) % 1000).join();
    writeBigFile(path, Array.from({ length }, (_, column) => `c${column}`).join(), line, { rows: 500 });
    times.push(await timed(() => execFileSync(process.execPath, ["dist/jldoctest.js", "table", path, "--describe"])));
  }
  report("--describe of 500 rows: 200 and 2,000 columns", `${times[0]} ms and ${times[1]} ms`);
}

async function main(megabytes: number) {
  const folder = mkdtempSync(join(tmpdir(), "jldoctest-bench-"));
  const file = (size) => {
    const path = join(folder, "readings.csv");
    writeBigFile(path, readings.header, readings.line, size);
    return path;
  };
  try {
    // The scans come last: a child's peak memory starts at its parent's.
    await preview(file({ bytes: MB }), "1 MB", false);
    await preview(file({ bytes: megabytes * MB }), `${megabytes} MB`, true);
    await describeWide(join(folder, "wide.csv"));
    await compareScans(file({ rows: 1_000_000 }), 1_000_000);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

void main(Number(process.argv[2] ?? 1024));
