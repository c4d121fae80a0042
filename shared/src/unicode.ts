export type UnicodeEncoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

/** The longer marks come first, because that of UTF-32LE starts with that of UTF-16LE. */
const BYTE_ORDER_MARKS: readonly (readonly [UnicodeEncoding, readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The encoding that the start of a file shows, by a byte-order mark or by the zero bytes of UTF-16. */
export function evidentEncoding(head: Uint8Array): UnicodeEncoding | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, at) => head[at] === byte));
  return marked?.[0] ?? unmarkedUtf16(head);
}

/** Spaces, digits and line ends have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(head: Uint8Array): UnicodeEncoding | undefined {
  const zeros = [0, 0];
  for (let at = head.indexOf(0); at >= 0; at = head.indexOf(0, at + 1)) zeros[at & 1]++;
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more < 2 || more < head.length / 10 || fewer > more / 10) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
