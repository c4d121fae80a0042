// Eigenvalues and singular values of real matrices, by Jacobi's rotations. Their last digits are always in doubt.
import { dimsOf, tabulate } from "../../../base/arrays/helpers";
import { abs, float, over } from "../../../base/numbers/operations";
import { toNumber } from "../../../base/numbers/reals";
import { method, topic } from "../../../registry/definitions";
import { Float64 } from "../../../runtime/core-types";
import { unsupported } from "../../../runtime/signals";
import { Float, type Value, vectorOf } from "../../../runtime/values";
import { tick } from "../../../runtime/world";
import { inDoubt } from "./elimination";
import { cellsOf, numberTypeIn, sideOf } from "./matrices";

const MOST_SWEEPS = 60;
const LARGEST_SIDE = 100;

function rowsOf(matrix: Value): number[][] {
  const [[height, width], cell] = [dimsOf(matrix), cellsOf(matrix)];
  const rows = tabulate(height, (i) => tabulate(width, (j) => toNumber(cell(i, j))));
  const isUsable =
    float(numberTypeIn(matrix)) === Float64 && Math.min(height, width) > 0 && Math.max(height, width) <= LARGEST_SIDE;
  return isUsable && rows.flat().every((x) => x === 0 || Math.abs(Math.log10(Math.abs(x))) < 100)
    ? rows
    : unsupported("the spectrum of such a matrix");
}

const inner = (x: readonly number[], y: readonly number[]) => x.reduce((sum, each, at) => sum + each * y[at], 0);
const flipped = (rows: readonly number[][]) => rows[0].map((_, j) => rows.map((row) => row[j]));

/** The cosine and sine of the rotation that makes the symmetric matrix `[a b; b d]` diagonal. */
function rotation(a: number, b: number, d: number): [number, number] {
  const ratio = (d - a) / (2 * b);
  const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(1, ratio));
  return [1 / Math.hypot(1, tangent), tangent / Math.hypot(1, tangent)];
}

function rotateRows(rows: number[][], p: number, q: number, [cosine, sine]: readonly number[]): void {
  const [x, y] = [rows[p], rows[q]];
  rows[p] = x.map((each, at) => cosine * each - sine * y[at]);
  rows[q] = x.map((each, at) => sine * each + cosine * y[at]);
}

/** Visits all pairs of rows until a whole sweep changes nothing. */
function sweep(count: number, rotate: (p: number, q: number) => boolean): void {
  for (let round = 0, isChanged = true; isChanged; round++) {
    if (round > MOST_SWEEPS) unsupported("the spectrum of such a matrix");
    isChanged = false;
    for (let p = 0; p < count; p++) for (let q = p + 1; q < count; q++) isChanged = (tick(), rotate(p, q)) || isChanged;
  }
}

function symmetricValues(rows: number[][]): number[] {
  const negligible = 2 ** -60 * Math.sqrt(inner(rows.flat(), rows.flat()));
  sweep(rows.length, (p, q) => {
    if (Math.abs(rows[p][q]) <= negligible) return false;
    const turn = rotation(rows[p][p], rows[p][q], rows[q][q]);
    rotateRows(rows, p, q, turn);
    rows = flipped(rows);
    rotateRows(rows, p, q, turn);
    rows[p][q] = rows[q][p] = 0;
    return true;
  });
  return rows.map((row, i) => row[i]);
}

function twoValues([[a, b], [c, d]]: readonly number[][]): number[] {
  const gap = ((a - d) / 2) ** 2 + b * c;
  const isSeparate = gap > 1e-3 * (a * a + b * b + c * c + d * d);
  return isSeparate ? [-1, 1].map((sign) => (a + d) / 2 + sign * Math.sqrt(gap)) : unsupported("these eigenvalues");
}

/** A value that is nearly a short decimal most likely is that decimal. */
function doubtedAll(values: readonly number[], slack: number): Value[] {
  const largest = Math.max(...values.map(Math.abs));
  const guesses = values.map((x) =>
    Math.abs(Number(x.toFixed(6)) - x) < 2 ** -50 * largest ? Number(x.toFixed(6)) : x,
  );
  return inDoubt(
    Float64,
    guesses.map((x) => new Float(x)),
    slack * values.length * 2 ** -52,
  );
}

function eigenvalues(matrix: Value): Value[] {
  const [rows, side] = [rowsOf(matrix), sideOf(matrix)];
  const isSymmetric = rows.every((row, i) => row.every((x, j) => x === rows[j][i]));
  const values = isSymmetric
    ? symmetricValues(rows)
    : side === 2
      ? twoValues(rows)
      : unsupported("the eigenvalues of a matrix that is not symmetric");
  return doubtedAll(
    values.sort((a, b) => a - b),
    isSymmetric ? 4 : 64,
  );
}

function singularValues(matrix: Value): Value[] {
  const given = rowsOf(matrix);
  const rows = given.length > given[0].length ? flipped(given) : given;
  const negligible = 2 ** -106 * inner(rows.flat(), rows.flat());
  sweep(rows.length, (p, q) => {
    const [a, b, d] = [inner(rows[p], rows[p]), inner(rows[p], rows[q]), inner(rows[q], rows[q])];
    if (Math.abs(b) <= Math.max(negligible, 2 ** -50 * Math.sqrt(a * d))) return false;
    return (rotateRows(rows, p, q, rotation(a, b, d)), true);
  });
  return doubtedAll(
    rows.map((row) => Math.sqrt(inner(row, row))).sort((a, b) => b - a),
    4,
  ).map((x) => abs(x));
}

function condition(matrix: Value): Value {
  const values = singularValues(matrix);
  const ratio = over(values[0], values.at(-1)!);
  return toNumber(ratio) < 1e9 ? ratio : unsupported("the condition of a matrix that is nearly singular");
}

export const spectra = topic("LinearAlgebra", () => [
  ["Matrix{<:Real}", "Symmetric{<:Real}", "Hermitian{<:Real}"].map((matrix) => [
    method(`eigvals(a::${matrix})`, (a) => vectorOf(Float64, eigenvalues(a))),
    method(`eigmin(a::${matrix})`, (a) => eigenvalues(a)[0]),
    method(`eigmax(a::${matrix})`, (a) => eigenvalues(a).at(-1)!),
  ]),
  method("svdvals(a::Matrix{<:Real})", (a) => vectorOf(Float64, singularValues(a))),
  method("opnorm(a::Matrix{<:Real})", (a) => singularValues(a)[0]),
  method("cond(a::Matrix{<:Real})", condition),
]);
