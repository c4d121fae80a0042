import type { Arrival } from "../version-table";

/** The keywords that a built-in function gained after 1.0. Before then, giving one is unsupported. */
export const keywordArrivals: Readonly<Record<string, Readonly<Record<string, Arrival>> | undefined>> = {
  BigFloat: { precision: "1.1" },
  format_bytes: { binary: "1.11" },
  isapprox: { norm: "1.6" },
  mktemp: { cleanup: "1.3" },
  mktempdir: { prefix: "1.2", cleanup: "1.3" },
  open: { lock: "1.5" },
  readdir: { join: "1.4", sort: "1.4" },
  tempname: { cleanup: "1.4", suffix: "1.12" },
  precision: { base: "1.8" },
  setprecision: { base: "1.8" },
  printstyled: { underline: "1.7", blink: "1.7", reverse: "1.7", hidden: "1.7", italic: "1.10" },
  "reverse!": { dims: "1.6" },
  "sizehint!": { shrink: "1.11", first: "1.11" },
};
