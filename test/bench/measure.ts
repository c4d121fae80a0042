import { resolve } from "node:path";
import { Bundle } from "../../server/src/launch/bundle";

/** The engine as users run it. From its sources, every import is a getter and it is several times slower. */
export const builtEngine = () => new Bundle(resolve("dist"), "engine").instantiate();

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** As Markdown, ready for docs/performance.md. */
export function printTable(header: string[], rows: string[][]) {
  for (const row of [header, header.map(() => "---"), ...rows]) console.log(`| ${row.join(" | ")} |`);
}
