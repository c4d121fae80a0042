import { type Codec, codecFor, startsWith, type Units } from "./codec";
import { type Dialect, limits, TableError, validateDialect } from "./dialect";
import { type ByteSource, readHead } from "./source";

const TAB = 9;
const LF = 10;
const CR = 13;
/** Programs from the time of DOS end a file with it. */
const CONTROL_Z = 26;
const SPACE = 32;
const NONE = -1;
const NEEDS_MORE = -2;

/** How a field was written. */
export const PLAIN = 0;
const QUOTED = 1;
const ESCAPED = 2;

export interface Position {
  /** In bytes. */
  readonly offset: number;
  readonly line: number;
}

/**
 * The one reader: a cursor that splits a source into records, holding one chunk and allocating nothing per record.
 *
 * A record that a chunk cuts is split again from its start in the next chunk, so no state crosses a cut and the result
 * cannot depend on where the cuts fall. The public fields describe the current record, until the next call of `next`.
 */
export class RecordReader {
  readonly codec: Codec;
  units: Units = new Uint8Array(0);
  count = 0;
  /** Each field's range in `units`, without its quotes. */
  starts: Int32Array = new Int32Array(16);
  ends: Int32Array = new Int32Array(16);
  quoting: Int32Array = new Int32Array(16);
  /** The record's range in `units`, without its line end. */
  start = 0;
  end = 0;
  line = 0;
  isAscii = true;
  quoteFault: "unclosed-quote" | "stray-quote" | undefined;
  /** The first of the blank lines skipped just before this record, or 0. */
  skippedBlankLine = 0;

  /** Of all records so far: one had a quoted cell; one was skipped as blank, but was not empty. */
  hasMetQuotes = false;
  hasSkippedSpaces = false;

  private buffer = new Uint8Array(0);
  private base = 0;
  private at = 0;
  private nextLine = 1;
  private isLastChunk = false;
  private readonly delimiter: Units;
  private readonly comment: Units;
  private readonly quote: number;
  private readonly escape: number;
  private readonly lf: number;
  private readonly cr: number;

  constructor(
    private readonly source: ByteSource,
    readonly dialect: Dialect,
    private readonly chunkSize = 1 << 18,
  ) {
    validateDialect(dialect);
    this.codec = codecFor(dialect.encoding);
    const delimiter = this.codec.encode(dialect.delimiter);
    if (!delimiter) throw new TableError(`the delimiter ${dialect.delimiter} cannot be used with ${this.codec.name}`);
    this.delimiter = delimiter;
    this.comment = this.codec.encode(dialect.comment) ?? new Uint8Array(0);
    this.quote = dialect.quote === "" ? NONE : dialect.quote.charCodeAt(0);
    this.escape = dialect.escape.charCodeAt(0);
    this.lf = dialect.lineEnd === "cr" ? NONE : LF;
    this.cr = dialect.lineEnd === "lf" ? NONE : CR;
    const mark = this.codec.byteOrderMark;
    this.seek({ offset: startsWith(readHead(source, 3), 0, mark) ? mark.length : 0, line: 1 });
  }

  /** Where the current record starts. */
  get position(): Position {
    return { offset: this.base + this.start * this.codec.unitSize, line: this.line };
  }

  /** The last line that has been read, which is later than `line` where a cell holds a line break. */
  get lastLine(): number {
    return this.nextLine - 1;
  }

  /** The offset just past the current record. */
  get consumed(): number {
    return this.base + this.at * this.codec.unitSize;
  }

  /** Makes the record at `position` the next one. */
  seek({ offset, line }: Position): void {
    this.units = this.units.subarray(0, 0);
    this.base = offset;
    this.at = 0;
    this.nextLine = line;
    this.isLastChunk = false;
  }

  next(): boolean {
    this.skippedBlankLine = 0;
    for (;;) {
      if (this.at >= this.units.length && this.isLastChunk) return false;
      const isComment = this.comment.length > 0 && startsWith(this.units, this.at, this.comment);
      if (!(isComment ? this.skipLine() : this.split())) this.load();
      else if (isComment) continue;
      else if (this.count > 1 || !this.dialect.ignoreEmptyRows || !this.isBlank()) return true;
      else {
        this.skippedBlankLine ||= this.line;
        this.hasSkippedSpaces ||= this.end > this.start;
      }
    }
  }

  /** A field as written, without its quotes and escapes. A field that the record lacks is empty. */
  text(field: number): string {
    if (field >= this.count) return "";
    const text = this.codec.decode(this.units, this.starts[field], this.ends[field]);
    if (this.quoting[field] !== ESCAPED) return text;
    const { quote, escape } = this.dialect;
    if (quote === escape) return text.replaceAll(quote + quote, () => quote);
    return text
      .split(escape + escape)
      .map((part) => part.replaceAll(escape, ""))
      .join(escape);
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, field) => this.text(field));
  }

  private isBlank(): boolean {
    if (this.end === this.start + 1 && this.units[this.start] === CONTROL_Z) return true;
    return this.skipSpaces(this.start) >= this.end || (this.dialect.ignoreRepeated && this.starts[0] === this.end);
  }

  private load(): void {
    const unfinished = (this.units.length - this.at) * this.codec.unitSize;
    if (unfinished >= limits.rowBytes) {
      throw new TableError(`line ${this.nextLine} is longer than the limit of ${limits.rowBytes >> 20} MB for one row`);
    }
    this.base = this.consumed;
    const wanted = Math.min(limits.rowBytes, Math.max(this.chunkSize, 2 * unfinished, 2));
    const length = Math.max(0, Math.min(wanted, this.source.size - this.base));
    if (this.buffer.length < length) this.buffer = new Uint8Array(length);
    const bytes = this.buffer.subarray(0, length);
    this.source.read(bytes, this.base);
    this.units = this.codec.toUnits(bytes);
    this.at = 0;
    this.isLastChunk = this.base + length >= this.source.size;
  }

  /** Splits the record at `at`. False when it may go on in the next chunk. */
  private split(): boolean {
    const { units, lf, cr, quote } = this;
    const length = units.length;
    const first = this.delimiter[0];
    const width = this.delimiter.length;
    // Most units are above all that can end a field, and so cost one comparison.
    const highestEnd = Math.max(CR, first);
    const { ignoreRepeated } = this.dialect;
    let i = this.at;
    let count = 0;
    let bits = 0;
    let hasQuoted = false;
    this.quoteFault = undefined;
    for (;;) {
      if (ignoreRepeated) {
        while (startsWith(units, i, this.delimiter)) i += width;
        if (count > 0 && (i === length || units[i] === lf || units[i] === cr)) break;
      }
      if (count === this.starts.length) this.widen();
      const opening = i < length && units[i] <= SPACE ? this.skipSpaces(i) : i;
      const after = opening < length && units[opening] === quote ? this.readQuoted(opening + 1, count) : NONE;
      if (after === NEEDS_MORE) return false;
      if (after === NONE) {
        this.starts[count] = i;
        for (; i < length; i++) {
          const unit = units[i];
          bits |= unit;
          if (unit > highestEnd) continue;
          if (unit === lf || unit === cr) break;
          if (unit === first && (width === 1 || startsWith(units, i, this.delimiter))) break;
        }
        this.ends[count] = i;
        this.quoting[count] = PLAIN;
      } else {
        hasQuoted = true;
        for (; i < after; i++) bits |= units[i];
      }
      count++;
      if (i === length || units[i] !== first) break;
      i += width;
    }
    if (!this.finishLine(i, hasQuoted)) return false;
    if (cr === NONE && i > this.start && units[i - 1] === CR) {
      this.end--;
      this.ends[count - 1] = Math.min(this.ends[count - 1], this.end);
    }
    this.count = count;
    this.isAscii = bits < 128;
    this.hasMetQuotes ||= hasQuoted;
    return true;
  }

  /**
   * Reads the quoted field whose text starts at `start`, and gives the index after it. `NONE` means that the opening
   * quote closes nowhere that a field could end. It then is plain text, so that one slip does not swallow later rows.
   */
  private readQuoted(start: number, field: number): number {
    const { units, quote, escape } = this;
    let quoting = QUOTED;
    let isMultiline = false;
    let hasStray = false;
    let i = start;
    for (; i < units.length; i++) {
      const unit = units[i];
      // As in CSV.jl, a backslash escapes whatever follows it.
      if (unit === escape && i + 1 < units.length && (escape !== quote || units[i + 1] === quote)) {
        quoting = ESCAPED;
        i++;
      } else if (unit === quote) {
        const after = this.skipSpaces(i + 1);
        if (after + this.delimiter.length + 1 > units.length && !this.isLastChunk) return NEEDS_MORE;
        if (this.endsField(after)) {
          this.starts[field] = start;
          this.ends[field] = i;
          this.quoting[field] = quoting;
          if (hasStray) this.quoteFault ??= "stray-quote";
          return units[after] === CR && this.cr === NONE ? after + 1 : after;
        }
        // Searching on is for one sloppy cell in a line; repeated, it would take quadratic time.
        if (isMultiline || this.quoteFault || units[i - 1] === this.delimiter[0]) break;
        hasStray = true;
      } else if (unit === this.lf || unit === this.cr) {
        if (hasStray) break;
        isMultiline = true;
      }
    }
    const isAtLimit = (units.length - this.at) * this.codec.unitSize >= limits.rowBytes;
    if (i >= units.length && !this.isLastChunk && !isAtLimit) return NEEDS_MORE;
    this.quoteFault ??= hasStray ? "stray-quote" : "unclosed-quote";
    return NONE;
  }

  private endsField(at: number): boolean {
    const { units } = this;
    if (at === units.length || units[at] === this.lf || units[at] === this.cr) return true;
    return startsWith(units, at, this.delimiter) || (units[at] === CR && units[at + 1] === LF);
  }

  private skipSpaces(from: number): number {
    const { units } = this;
    let i = from;
    while (i < units.length && (units[i] === SPACE || units[i] === TAB) && units[i] !== this.delimiter[0]) i++;
    return i;
  }

  private skipLine(): boolean {
    let i = this.at;
    while (i < this.units.length && this.units[i] !== this.lf && this.units[i] !== this.cr) i++;
    return this.finishLine(i, false);
  }

  /** Ends the record at `end`, unless the chunk hides whether it ends there. */
  private finishLine(end: number, mayHoldBreaks: boolean): boolean {
    const { units } = this;
    if (end + 1 >= units.length && !this.isLastChunk) return false;
    this.start = this.at;
    this.end = end;
    this.line = this.nextLine++;
    if (mayHoldBreaks || this.lf === NONE || this.cr === NONE) {
      for (let i = this.at; i < end; i++) {
        if (units[i] === LF || (units[i] === CR && units[i + 1] !== LF)) this.nextLine++;
      }
    }
    const isCrLf = end + 1 < units.length && units[end] === CR && units[end + 1] === LF;
    this.at = Math.min(units.length, end + (isCrLf ? 2 : 1));
    return true;
  }

  private widen(): void {
    if (this.starts.length >= limits.columns) {
      throw new TableError(`line ${this.nextLine} has more than the limit of ${limits.columns} columns`);
    }
    const widened = (old: Int32Array) => {
      const array = new Int32Array(Math.min(2 * old.length, limits.columns));
      array.set(old);
      return array;
    };
    [this.starts, this.ends, this.quoting] = [this.starts, this.ends, this.quoting].map(widened);
  }
}
