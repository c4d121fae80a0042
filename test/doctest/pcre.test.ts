import assert from "node:assert/strict";
import { captureOf, fromByteString, toByteString, translatePcre } from "../../shared/src/pcre";

function captures(pattern, flags, subject) {
  const translated = translatePcre(pattern, flags);
  if ("refused" in translated) assert.fail(translated.refused);
  const { source, bytes, groupCount } = translated;
  const match = new RegExp(source, translated.flags).exec(bytes ? toByteString(subject) : subject);
  const groups = match ? Array.from({ length: groupCount + 1 }, (_, number) => captureOf(match, number)) : [];
  return bytes ? groups.map(fromByteString) : groups;
}

const r = String.raw;

describe("translating PCRE", () => {
  const cases = [
    [r`\w+\d`, "", "-αβ٣", "αβ٣"],
    [r`\bé`, "", "aé"],
    [r`\w+`, "a", "αab", "ab"],
    ["'..'", "a", "'α'", "'α'"],
    ["a$", "", "a\n", "a"],
    [r`a\z`, "", "a\n"],
    ["^b$", "m", "a\rb"],
    [r`\n^`, "m", "a\n"],
    [".+", "", "a\r\u2028\nb", "a\r\u2028"],
    ["a(?s:.)b", "", "a\nb", "a\nb"],
    ["a b # c\n [ ]", "x", "ab ", "ab "],
    ["a(?i)b(?-i)c", "", "Abc aBC aBc", "aBc"],
    [r`\Qa.\E+`, "", "ab a..", "a.."],
    [r`[]\W[:digit:]-]+`, "", "a]-1 b", "]-1 "],
    [r`[^\S\n]+`, "", "a\t \n", "\t "],
    [r`\h\R\@{x}`, "", " \r\n@{x}", " \r\n@{x}"],
    ["a++a", "", "aaa"],
    [r`(?>a|ab)(?P<c>c)\k<c>\g{-1}`, "", "abccc accc", "accc", "c"],
    [r`\x41\u03b1\011\e`, "", "Aα\t\x1b", "Aα\t\x1b"],
  ];
  for (const [pattern, flags, subject, ...wanted] of cases) {
    it(`matches ${JSON.stringify(pattern)}${flags} as Julia does`, () => {
      assert.deepEqual(captures(pattern, flags, subject), wanted);
    });
  }

  it("refuses what JavaScript would match differently, and what PCRE rejects", () => {
    const refused = [
      "(?R)",
      r`a\Kb`,
      "(?(1)a)",
      "(*SKIP)",
      r`(a)?\1`,
      "(|a)*",
      "(?<=a+)",
      "a{,2}",
      r`\X`,
      "(",
      "[b-a]",
      "*",
    ];
    assert.deepEqual(
      refused.filter((pattern) => !("refused" in translatePcre(pattern))),
      [],
    );
  });

  it("tells when only whole matches can be trusted", () => {
    const exact = (pattern) => "exactCaptures" in translatePcre(pattern) && translatePcre(pattern)["exactCaptures"];
    assert.deepEqual(["(a|b)+", "(?:(a)|b)+"].map(exact), [true, false]);
  });
});
