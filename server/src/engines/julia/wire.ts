/**
 * A message is a list of byte strings. On the wire it is one line, the marker and then each field's length, followed by
 * the fields themselves, so that no content needs escaping and none can be taken for a message.
 */
const MARKER = "\u0001jldoctest";

export function encodeMessage(fields: readonly string[]): Buffer {
  const bodies = fields.map((field) => Buffer.from(field));
  return Buffer.concat([Buffer.from(`${MARKER} ${bodies.map((body) => body.length).join(" ")}\n`), ...bodies]);
}

export class MessageReader {
  private pending = Buffer.alloc(0);

  /** `onNoise` gets what is not a message, such as the greeting of a script that wraps Julia. */
  constructor(
    private readonly onMessage: (fields: Buffer[]) => void,
    private readonly onNoise: (text: string) => void,
  ) {}

  push(chunk: Buffer): void {
    this.pending = Buffer.concat([this.pending, chunk]);
    for (let lineEnd; (lineEnd = this.pending.indexOf("\n")) >= 0;) {
      const [noise, header] = this.pending.toString("utf8", 0, lineEnd).split(`${MARKER} `);
      const lengths = header?.split(" ").map(Number) ?? [];
      let end = lineEnd + 1;
      const fields = lengths.map((length) => this.pending.subarray(end, (end += length)));
      if (end > this.pending.length) return;
      this.pending = this.pending.subarray(end);
      if (noise) this.onNoise(`${noise}\n`);
      if (fields.length > 0) this.onMessage(fields);
    }
  }
}
