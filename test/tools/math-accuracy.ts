// Measures how often the first guess at each mathematical function is a real Julia's answer, and how far off it gets.
// Usage: JLDOCTEST_TEST_JULIA=path npx tsx test/tools/math-accuracy.ts
import { compareEngines } from "../real-julia/comparison";

const SAMPLES = 300;
const CALLS =
  `exp(x) exp2(x) exp10(x) expm1(x) log(x) log2(x) log10(x) log1p(x) sin(x) cos(x) tan(x) asin(x/10) acos(x/10)
  atan(x) atan(x,x+1) sinh(x) cosh(x) tanh(x/4) asinh(x) acosh(x+1) atanh(x/10) cbrt(x) sinpi(x) cospi(x) sind(9x) cosd(9x)
  hypot(x,3) x^7 x^-5 x^(x/3) mod2pi(9x)`.split(/\s+/);

const bitsOfResults = (call: string, [float, integer]: string[]) =>
  `for i in 1:${SAMPLES}; x = ${float}(mod(i * 0.6180339887498949, 1) * 10); println(reinterpret(${integer}, ${call})); end`;
const numbersIn = (text: string) => text.match(/-?\d+/g)?.map(BigInt) ?? [];

async function measure(types: string[]) {
  const groups = CALLS.map((call) => [bitsOfResults(call, types)]);
  const results = await compareEngines(groups, process.env.JLDOCTEST_TEST_JULIA ?? "julia");
  results.forEach(([{ embedded, julia }], index) => {
    const theirs = numbersIn(julia);
    const errors = numbersIn(embedded).map((ours, at) => Math.abs(Number(ours - theirs[at])));
    const share = (100 * errors.filter((error) => error === 0).length) / SAMPLES;
    console.log(`${types[0]} ${CALLS[index]}: ${share.toFixed(1)}% exact, at most ${Math.max(...errors)} ulp off`);
  });
}

void measure(["Float64", "Int64"]).then(() => measure(["Float32", "Int32"]));
