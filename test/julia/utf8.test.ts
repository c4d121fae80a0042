import assert from "node:assert/strict";
import fc from "fast-check";
import {
  byteStringOf,
  charsOf,
  decode,
  encode,
  endOfChar,
  startOfChar,
  textOfChars,
} from "../../shared/src/julia/runtime/utf8";

const awkwardByte = fc.constantFrom(
  0,
  0x61,
  0x80,
  0x90,
  0xa0,
  0xbf,
  0xc0,
  0xce,
  0xe0,
  0xe2,
  0xed,
  0xf0,
  0xf4,
  0xf7,
  0xff,
);
const anyBytes = fc.array(awkwardByte, { maxLength: 30 }).map(byteStringOf);
const check = (property) => fc.assert(property, { seed: 1, numRuns: 500 });

describe("strings as UTF-8", () => {
  it("encode valid text as the platform does", () => {
    check(fc.property(fc.string({ unit: "binary" }), (text) => encode(text) === Buffer.from(text).toString("latin1")));
  });

  it("keep any bytes, whole or taken apart into characters", () => {
    check(
      fc.property(
        anyBytes,
        (bytes) => encode(decode(bytes)) === bytes && encode(textOfChars(charsOf(decode(bytes)))) === bytes,
      ),
    );
  });

  it("find the same characters backwards as forwards", () => {
    check(
      fc.property(anyBytes, (bytes) => {
        for (let start = 0; start < bytes.length; start = endOfChar(bytes, start)) {
          for (let offset = start; offset < endOfChar(bytes, start); offset++)
            assert.equal(startOfChar(bytes, offset), start);
        }
      }),
    );
  });
});
