// `printstyled`, which writes escape codes to a stream that has `:color => true`.
import { procedure, topic } from "../registry/definitions";
import { asOutput, render, stdout } from "../runtime/output";
import { unsupported } from "../runtime/signals";
import { Sym, type Value } from "../runtime/values";
import { printAll } from "./printing";

const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
/** In the order in which they are switched on, each with the codes that switch it on and off. */
const STYLES = {
  bold: [1, 22],
  italic: [3, 23],
  underline: [4, 24],
  blink: [5, 25],
  reverse: [7, 27],
  hidden: [8, 28],
};

const escape = (code: number | string) => `\x1b[${code}m`;

function colourCode(colour: Value): number | string {
  if (typeof colour === "number" && colour >= 0 && colour <= 255) return `38;5;${colour}`;
  const name = colour instanceof Sym ? colour.name : "";
  if (name === "normal" || name === "default") return name === "normal" ? 0 : 39;
  const position = COLOURS.indexOf(name.replace(/^light_(?!white)/, ""));
  return position < 0 ? unsupported("this colour") : position + (name.startsWith("light_") ? 90 : 30);
}

function printStyled(io: Value, values: readonly Value[], colour: Value, ...switches: Value[]): void {
  const stream = asOutput(io);
  if (stream.property("color") !== true) return printAll(io, values);
  const styles = Object.values(STYLES).filter((_, index) => switches[index]);
  const code = colourCode(colour);
  const on = [code, ...styles.map(([start]) => start)].map(escape).join("");
  const off = [...styles.map(([, end]) => end).reverse(), ...(code === 0 || code === 39 ? [] : [39])]
    .map(escape)
    .join("");
  const lines = render((sink) => printAll(sink, values), stream).split("\n");
  stream.write(lines.map((line) => line && on + line + off).join("\n"));
}

export const styledPrinting = topic("Base", () => {
  const options = ["color::Union{Int,Symbol}=:normal", ...Object.keys(STYLES).map((name) => `${name}::Bool=false`)];
  return [
    procedure(`printstyled(io::IO, xs...; ${options.join(", ")})`, printStyled),
    procedure(`printstyled(xs...; ${options.join(", ")})`, (xs: Value[], colour: Value, ...switches: Value[]) =>
      printStyled(stdout, xs, colour, ...switches),
    ),
  ];
});
