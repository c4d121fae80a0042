import { codecFor } from "./codec";
import type { Dialect } from "./dialect";
import type { ByteSource } from "./source";

const LF = 10;
const CR = 13;
const chunkBytes = 1 << 16;

export interface Body extends ByteSource {
  /** A line of the footer holds a quote that it does not close. */
  readonly hasOpenQuoteAfter: boolean;
}

/** `source` without its last `footerSkip` lines. */
export function withoutFooter(source: ByteSource, { footerSkip, encoding, quote }: Dialect): Body {
  const codec = codecFor(encoding);
  const quoteUnit = quote.charCodeAt(0);
  let [lines, isInQuotes, hasOpenQuoteAfter] = [0, false, false];
  const upTo = (size: number): Body => ({ size, hasOpenQuoteAfter, read: (...range) => source.read(...range) });
  if (footerSkip === 0) return upTo(source.size);
  let following: number | undefined;
  for (let end = source.size - (source.size % codec.unitSize); end > 0; end -= chunkBytes) {
    const start = Math.max(0, end - chunkBytes);
    const bytes = new Uint8Array(end - start);
    source.read(bytes, start);
    const units = codec.toUnits(bytes);
    for (let i = units.length - 1; i >= 0; following = units[i--]) {
      if (units[i] === quoteUnit) isInQuotes = !isInQuotes;
      const startsLine = following !== undefined && (units[i] === LF || (units[i] === CR && following !== LF));
      if (!startsLine) continue;
      hasOpenQuoteAfter ||= isInQuotes;
      if (++lines === footerSkip) return upTo(start + (i + 1) * codec.unitSize);
    }
  }
  return upTo(0);
}
