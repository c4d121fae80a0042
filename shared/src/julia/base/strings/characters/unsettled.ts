// The characters on which the releases of Julia, and of JavaScript engines, disagree.

/** Assigned after Unicode 13, which Julia 1.5 has, and up to Unicode 17; or given another category or width since. */
const RANGES = `295 61d 870-89f 8b5 8c8-8d2 c3c c5c-c5d cdc-cdd cf3 ece 170d 1715 171f 1734 180f 1ac1-1aeb 1b4c-1b4f
  1b7d-1b7f 1c89-1c8a 1dfa 20c0-20c1 2427-2429 2630-2637 268a-268f 2b96 2c2f 2c5f 2e53-2e5d 2ffc-2fff 302e-302f
  31e4-31ef 4dc0-4dff 9ffd-9fff a7c0-a7c1 a7cb-a7f4 fbc2-fbd2 fd40-fd4f fd90-fd91 fdc8-fdcf fdfe-fdff 10570-105f3
  10780-107ba 10940-10959 10d40-10d8f 10ec2-10eff 10f70-10f89 11070-11075 110c2 1123f-11241 11380-113e2 116b9
  116d0-116e3 1171e 11740-11746 11ab0-11abf 11b00-11bf9 11db0-11de9 11f00-11f5a 12f90-12ff2 1342f 13439-143fa
  16100-16139 16a70-16ac9 16d40-16d79 16ea0-16ed3 16ff0-16ff6 187f8-187ff 18cff 18d09-18df2 1aff0-1affe 1b11f-1b132
  1b155 1cc00-1cfc3 1d1e9-1d1ea 1d2c0-1d2d3 1d300-1d376 1df00-1df2a 1e030-1e08f 1e290-1e2ae 1e4d0-1e4f9 1e5d0-1e7fe
  1f6d8-1f6df 1f774-1f77f 1f7d9 1f7f0 1f8b2-1f8d8 1f979 1f9cc 1fa54-1fa5f 1fa75-1fa77 1fa7b-1fa7f 1fa87-1fa8f
  1faa9-1faaf 1fab7-1fabf 1fac3-1facf 1fad7-1faff 1fbcb-1fbef 1fbfa 2a6de-2a6df 2b735-2b73f 2cea2-2cead 2ebf0-2ee5d
  31350-33479`;

let ranges: number[][] | undefined;

export function isUnsettled(code: number): boolean {
  ranges ??= RANGES.split(/\s+/).map((range) => range.split("-").map((end) => parseInt(end, 16)));
  return ranges.some(([first, last = first]) => code >= first && code <= last);
}
