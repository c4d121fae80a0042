// SHA-256, with which Julia spreads a seed over a generator's state.
import { integerRoot } from "../../../base/numbers/fractions";

/** The first 32 bits of the fractions of the roots of the first primes. */
function rootBits(count: number, degree: number): number[] {
  const primes: number[] = [];
  for (let n = 2; primes.length < count; n++) if (primes.every((prime) => n % prime)) primes.push(n);
  return primes.map((prime) => Number(BigInt.asUintN(32, integerRoot(BigInt(prime) << BigInt(32 * degree), degree))));
}

const rotated = (word: number, by: number) => (word >>> by) | (word << (32 - by));

export function sha256(bytes: Uint8Array): DataView {
  const padded = new Uint8Array(Math.ceil((bytes.length + 9) / 64) * 64);
  padded.set([...bytes, 0x80]);
  const message = new DataView(padded.buffer);
  message.setUint32(padded.length - 4, 8 * bytes.length);
  const constants = rootBits(64, 3);
  let state = rootBits(8, 2);
  for (let start = 0; start < padded.length; start += 64) {
    const schedule = Array.from({ length: 16 }, (_, index) => message.getUint32(start + 4 * index));
    for (let i = 16; i < 64; i++) {
      const [x, y] = [schedule[i - 15], schedule[i - 2]];
      const mixed = (rotated(x, 7) ^ rotated(x, 18) ^ (x >>> 3)) + (rotated(y, 17) ^ rotated(y, 19) ^ (y >>> 10));
      schedule.push((schedule[i - 16] + schedule[i - 7] + mixed) | 0);
    }
    const compressed = schedule.reduce(([a, b, c, d, e, f, g, h], word, i) => {
      const first = h + (rotated(e, 6) ^ rotated(e, 11) ^ rotated(e, 25)) + ((e & f) ^ (~e & g)) + constants[i] + word;
      const second = (rotated(a, 2) ^ rotated(a, 13) ^ rotated(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      return [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g];
    }, state);
    state = state.map((word, index) => (word + compressed[index]) | 0);
  }
  const digest = new DataView(new ArrayBuffer(32));
  state.forEach((word, index) => digest.setInt32(4 * index, word));
  return digest;
}
