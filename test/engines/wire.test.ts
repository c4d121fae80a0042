import assert from "node:assert/strict";
import fc from "fast-check";
import { encodeMessage, MessageReader } from "../../server/src/engines/julia/wire";

describe("messages from the Julia driver", () => {
  it("arrive whole, whatever they hold, however they are cut, and after any greeting", () => {
    const field = fc.oneof(fc.string({ unit: "grapheme" }), fc.constant(encodeMessage(["value", "\n"]).toString()));
    const property = fc.property(
      fc.array(fc.array(field, { minLength: 1 })),
      fc.integer({ min: 1, max: 40 }),
      (sent, size) => {
        const received: string[][] = [];
        const reader = new MessageReader(
          (fields) => received.push(fields.map(String)),
          () => {},
        );
        const bytes = Buffer.concat([Buffer.from("Hello\nand no line end"), ...sent.map(encodeMessage)]);
        for (let i = 0; i < bytes.length; i += size) reader.push(bytes.subarray(i, i + size));
        assert.deepEqual(received, sent);
      },
    );
    fc.assert(property, { seed: 1 });
  });
});
