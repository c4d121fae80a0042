// Our readers of Markdown, string literals and patterns, against Julia's own on generated input.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { readFilters } from "../../shared/src/doctest/judging/filter-literals";
import { findFences } from "../../shared/src/doctest/reading/markdown";
import { pageSource } from "../../shared/src/doctest/reading/source";
import { decodeString, hasShortBlankLine } from "../../shared/src/doctest/reading/string-literals";
import { tokenize } from "../../shared/src/syntax/tokens";
import { joined, tangledPages } from "../doctest/generators";
import { JULIA, MINOR } from "./harness";

const REJECTED = "rejected by Julia";
const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number) => fc.sample(arbitrary, { seed: 3, numRuns });

/** `program` defines `answer(text)`. Texts travel in hexadecimal, one a line. */
function askJulia(program: string, texts: readonly string[]) {
  const loop = `for line in eachline()
    println(bytes2hex(codeunits(try answer(String(hex2bytes(line))) catch; "${REJECTED}" end)))
  end`;
  const input = texts.map((text) => `${Buffer.from(text).toString("hex")}\n`).join("");
  const output = execFileSync(JULIA, ["--startup-file=no", "-e", `${program}\n${loop}`], { input, maxBuffer: 1e8 });
  return texts.length > 0
    ? output
        .toString()
        .split("\n", texts.length)
        .map((line) => Buffer.from(line, "hex").toString())
    : [];
}

function assertAgreement(texts: readonly string[], ours: readonly string[], julias: readonly string[]) {
  const disputes = texts
    .map((text, at) => ({ text, ours: ours[at], julia: julias[at] }))
    .filter((it) => it.ours !== it.julia);
  assert.deepEqual(disputes.sort((a, b) => a.text.length - b.text.length).slice(0, 8), []);
}

describe("agreement with Julia", () => {
  it("finds the same doctest blocks in Markdown", () => {
    const pages = sample(tangledPages, 5000);
    const program = `using Markdown
      codes(x::Markdown.Code) = x.language == "jldoctest" ? "<$(x.code)>" : ""
      codes(x::Vector) = join(codes.(x))
      codes(x::Union{Markdown.MD,Markdown.BlockQuote,Markdown.Admonition}) = codes(x.content)
      codes(x::Markdown.List) = codes(x.items)
      codes(x::Markdown.Footnote) = codes(x.text)
      codes(x) = ""
      answer(page) = codes(Markdown.parse(page))`;
    const ours = pages.map((page) =>
      findFences(pageSource(page))
        .filter(({ closing, info }) => closing && info.text === "jldoctest")
        .map(({ body }) => `<${body.map((line) => line.text).join("\n")}>`)
        .join(""),
    );
    assert.ok(ours.filter(Boolean).length > 500);
    assertAgreement(pages, ours, askJulia(program, pages));
  });

  it("gives string literals the same value", () => {
    const parts = [
      "a",
      "\n",
      "\n",
      "a\r\n",
      "  ",
      " ",
      "\t",
      "\\\\",
      "\\n",
      "\\$",
      '\\"',
      "\\u3b1 ",
      "\\101",
      "\\x41",
      "é",
    ];
    const literals = sample(fc.tuple(fc.constantFrom("", "raw"), fc.constantFrom('"', '"""'), joined(parts, 10)), 3000)
      .map(([prefix, quote, content]) => prefix + quote + content + quote)
      .filter((code) => MINOR < 10 || !hasShortBlankLine(code, tokenize(code)[0].literal));
    const ours = literals.map((code) => decodeString(code, tokenize(code)[0].literal).text);
    assertAgreement(literals, ours, askJulia("answer(code) = eval(Meta.parse(code))", literals));
  });

  it("replaces the same text with every filter that it accepts", () => {
    const atoms = String.raw`a b A é . ^ $ \w \W \d \s \b \B \h \R \n \z \Z \1 [ab] [^a\d] [\W_] [[:alpha:]] [[:punct:]] \p{Lu} \Q.\E`;
    const quantifiers = fc.constantFrom("", "", "", "*", "+", "?", "*?", "+?", "++", "{2}", "{1,2}");
    const { sequence } = fc.letrec((tie) => ({
      group: fc
        .tuple(fc.constantFrom("(", "(", "(?:", "(?>", "(?=", "(?!", "(?<=", "(?i:", "(?-i:", "(?s:"), tie("sequence"))
        .map(([open, inner]) => `${open}${inner})`),
      item: fc.oneof(
        { maxDepth: 2 },
        { weight: 3, arbitrary: fc.constantFrom(...atoms.split(" "), "|", " ") },
        tie("group"),
      ),
      sequence: fc
        .array(fc.tuple(tie("item"), quantifiers), { minLength: 1, maxLength: 3 })
        .map((it) => it.flat().join("")),
    }));
    const subject = "ab aab\nAb_é É٣ 12.\r\n\t🍐b$\n";
    const accepted = sample(fc.tuple(sequence, joined([..."imsx"], 2), fc.boolean()), 8000).flatMap(
      ([pattern, flags, group]) => {
        const code = `r"${pattern}"${flags} => s"<\\${Number(group)}>"`;
        return readFilters(code, { major: 1, minor: 5 }) ?? [];
      },
    );
    const codes = accepted.map(({ code }) => code);
    const program = `const SUBJECT = String(hex2bytes("${Buffer.from(subject).toString("hex")}"))
      answer(code) = replace(SUBJECT, eval(Meta.parse(code)))`;
    const julias = askJulia(program, codes);
    // Julia 1.5 rejects a reference to a group that took no part; later versions insert nothing.
    const ours = accepted.map((it, at) =>
      julias[at] === REJECTED && it.code.includes("<\\1>") ? REJECTED : it.apply(subject),
    );
    assert.ok(codes.length > 2000, `only ${codes.length} filters were accepted`);
    assertAgreement(codes, ours, julias);
  });
});
