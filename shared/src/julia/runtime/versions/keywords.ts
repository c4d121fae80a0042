import type { Arrival } from "../version-table";

/** The keywords that a built-in function gained after 1.5. Before then, giving one is unsupported. */
export const keywordArrivals: Readonly<Record<string, Readonly<Record<string, Arrival>> | undefined>> = {
  precision: { base: "1.8" },
  setprecision: { base: "1.8" },
  printstyled: { underline: "1.7", blink: "1.7", reverse: "1.7", hidden: "1.7", italic: "1.10" },
  "reverse!": { dims: "1.6" },
  "sizehint!": { shrink: "1.11", first: "1.11" },
};
