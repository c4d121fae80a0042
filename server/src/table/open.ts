import type { ValueTable } from "../../../shared/src/doctest/value-description";
import { withReadings } from "../../../shared/src/table/column-readings";
import { type Detection, detectDialect } from "../../../shared/src/table/detect";
import type { Opening } from "../../../shared/src/table/protocol";
import { bufferSource, type ByteSource } from "../../../shared/src/table/source";
import { Table } from "../../../shared/src/table/table";
import { tableOfValue } from "../../../shared/src/table/value-table";
import { isGzipped, unpack } from "./gzip";
import type { ScratchFile } from "./scratch-file";

export interface Opened {
  readonly table: Table;
  /** For a file or a text. */
  readonly detection?: Detection;
  /** For a gzipped file. Whoever opened it disposes of it. */
  readonly unpacked?: ScratchFile;
  /** For an editor's text: the encoding that it will be saved in. */
  readonly savedEncoding?: string;
  readonly value?: ValueTable;
}

export async function openBytes(source: ByteSource, { overrides, readings = [] }: Opening): Promise<Opened> {
  const unpacked = isGzipped(source) ? await unpack(source) : undefined;
  const bytes = unpacked ?? source;
  try {
    const detected = detectDialect(bytes, overrides);
    const dialect = withReadings(bytes, detected.dialect, readings);
    return { table: new Table(bytes, dialect), detection: { ...detected, dialect }, unpacked };
  } catch (error) {
    unpacked?.dispose();
    throw error;
  }
}

export async function openText(text: string, savedEncoding: string | undefined, opening: Opening): Promise<Opened> {
  // An editor has decoded its text already.
  const overrides = { ...opening.overrides, encoding: "utf-8" };
  return {
    ...(await openBytes(bufferSource(new TextEncoder().encode(text)), { ...opening, overrides })),
    savedEncoding,
  };
}

export const openValue = (value: ValueTable): Opened => ({ table: tableOfValue(value), value });
