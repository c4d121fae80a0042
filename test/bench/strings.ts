// Shows that loops over a string take time in proportion to its length: four times the text, about four times the time.
import { lastText } from "../julia/engine";

const LOOPS = {
  indexing: "n = 0; for i in eachindex(s); n += s[i] == 'β'; end; n",
  appending: 't = ""; for c in s; t *= c; end; length(t)',
  matching: 'sum(m.offset for m in eachmatch(r"β", s))',
  replacing: 'length(replace(s, r"β" => "b"))',
  splitting: "length(split(s))",
  buffering:
    "io = IOBuffer(); foreach(c -> write(io, c), s); seekstart(io); n = 0; while !eof(io); read(io, Char); n += 1; end; n",
};

function time(loop: string, repeats: number): number {
  const start = performance.now();
  const result = lastText([`let s = "aβ "^${repeats}; ${loop}; end`]);
  if (!/^\d+\s*$/.test(result)) throw new Error(result);
  return performance.now() - start;
}

for (const [name, loop] of Object.entries(LOOPS)) {
  time(loop, 5_000);
  const [short, long] = [time(loop, 20_000), time(loop, 80_000)];
  console.log(`${name}: ${(long / short).toFixed(1)} times the time (${long.toFixed(0)} ms)`);
}
