import assert from "node:assert/strict";
import iconv from "iconv-lite";
import { readFile } from "./read-file";

describe("dialect detection", () => {
  it("keeps the name of one column whose text holds commas", () => {
    assert.equal(readFile("remark\nWell, well\nFine\nOne, two, three\n").names[0], "remark");
  });

  it("says so when it splits plain words at spaces, and offers one column", () => {
    const content = "the full name\nAda B King\nBo C Lee\n";
    const { warned, warnings } = readFile(content);
    assert.deepEqual(warned, ["separator"]);
    assert.deepEqual(readFile(content, warnings[0].fixes[0].overrides).rows, [["Ada B King"], ["Bo C Lee"]]);
    assert.deepEqual(readFile("a b c\n1 2 3\n").warned, []);
  });

  it("offers to skip later comments where a file starts with one", () => {
    const content = "# run 1\na,b\n1,2\n# run 2\n3,4\n";
    const { types, warned } = readFile(content, readFile(content).warnings[0].fixes[1].overrides);
    assert.deepEqual([types, warned], [["Int64", "Int64"], []]);
  });

  const clean = 'town,depth,note\nMalmö,1.5,"a, b"\nŒuf €,,plain\n';
  const tabs = "town\tdepth\tnote\nMalmö\t1.5\ta, b\nŒuf €\t\tplain\n";
  const savedAs = {
    "a byte-order mark": [`\ufeff${clean}`],
    "UTF-16 with tabs": [iconv.encode(`\ufeff${tabs}`, "utf-16le")],
    "big-endian UTF-16": [iconv.encode(`\ufeff${clean}`, "utf-16be")],
    "UTF-16 without its mark": [iconv.encode(clean, "utf-16le")],
    "Windows-1252": [iconv.encode(clean, "cp1252"), "encoding"],
    "one stray byte": [
      Buffer.concat(clean.split("ö").flatMap((part, i) => [Buffer.from(i ? [0xf6] : []), Buffer.from(part)])),
      "stray-bytes@2",
    ],
    "CR line ends": [clean.replaceAll("\n", "\r")],
    "the end mark of DOS": [`${clean}\x1a`],
    "blank lines": [`\n${clean.replaceAll("\n", "\r\n  \n")}`],
    "semicolons and decimal commas": ["town;depth;note\nMalmö;1,5;a, b\nŒuf €;;plain"],
    "a sep= line": [`sep=|\n${tabs.replaceAll("\t", "|")}`],
    "spaces after the commas": ['town, depth, note\nMalmö, 1.5, "a, b"\nŒuf €, , plain\n'],
    "single quotes": ["'town','depth','note'\n'Malmö',1.5,'a, b'\n'Œuf €',,'plain'\n"],
    "a title": [`Soundings, spring\n\n${clean}`, "preamble@1"],
    "a title padded by a spreadsheet": [`Soundings,,\n,,\n${clean}`, "preamble@1"],
    "details of the export": [`Exported,2024-01-02\nBy,the logger\n\n${clean}`, "preamble@1"],
    "comments above": [`# a, b; c\n# d\n${tabs}`, "preamble@1"],
    "a code fence": [`\`\`\`csv\n${clean}\`\`\`\n`, "preamble@1"],
  };
  for (const [how, [content, ...warned]] of Object.entries(savedAs)) {
    it(`gives the clean table for a file with ${how}`, () => {
      const table = readFile(content);
      assert.deepEqual(table.names, ["town", "depth", "note"]);
      assert.deepEqual(table.rows, [
        ["Malmö", "1.5", "a, b"],
        ["Œuf €", null, "plain"],
      ]);
      assert.deepEqual(table.warned, warned);
    });
  }

  const layouts = {
    "words with spaces are one column": ["full name\nAda King\nMary Ross\n", ["full name"], 2],
    "times are one column": ["at\n10:30\n11:45\n", ["at"], 2],
    "a list in a cell is no separator": ["id,tags\n1,a;b;c\n2,d;e;f\n", ["id", "tags"], 2],
    "a comma in a name is no separator": ["item;price, net\nfig;1,5\nnut;2,5\n", ["item", "price, net"], 2],
    "spaces separate numbers": ["a b\n1 2\n3 4\n", ["a", "b"], 2],
    "aligned columns": ["  a    b\n  1   22\n333    4\n", ["a", "b"], 2],
    "an index has no name": [",x\n0,a\n1,b\n", ["Column1", "x"], 2],
    "a header may be one name short": ["x,y\nr1,1,2\nr2,3,4\n", ["x", "y", "Column3"], 2],
    "a header may be far too short": ["x,y\n1,2,3,4,5\n6,7,8,9,0\n", ["x", "y", "Column3", "Column4", "Column5"], 2],
    "a header may start with #": ["#id,n\nab,1\ncd,2\n", ["#id", "n"], 2],
    "years may be names": ["Sales\n\nland,2023,2024\nfr,1,2\n", ["land", "2023", "2024"], 1],
    "a repeated name avoids the others": ["a,a,a_1,,a\n1,2,3,4,5\n", ["a", "a_2", "a_1", "Column4", "a_3"], 1],
    "a title may hold a comma": ["Soundings, spring\n\nsite,depth\na,1\nb,2\n", ["site", "depth"], 2],
    "a title above two columns of text": ["Visits\nname,town\nAda,Bath\n", ["name", "town"], 1],
    "one column with decimal commas": ["depth\n1,5\n2\n12,25\n", ["depth"], 3],
    "a header alone": ["a;b\n", ["a", "b"], 0],
    "blank lines alone": ["\n\n", [], 0],
  };
  for (const [title, [content, names, rowCount]] of Object.entries(layouts)) {
    it(`finds the columns: ${title}`, () => {
      const table = readFile(content);
      assert.deepEqual([table.names, table.rows.length], [names, rowCount]);
    });
  }

  const sentences = {
    cp1251: "Съешь ещё этих мягких французских булок да выпей чаю",
    shift_jis: "ポイントの表示はこちらをご覧ください",
    gbk: "我们今天在这个地方测量了水的深度和温度",
    "euc-kr": "우리는 오늘 이곳에서 물의 깊이를 측정했습니다",
  };
  for (const [encoding, sentence] of Object.entries(sentences)) {
    it(`recognises ${encoding}, and says that it guessed`, () => {
      const { rows, warned } = readFile(iconv.encode(`text|n\n${sentence}|1\n`, encoding));
      assert.deepEqual([rows, warned], [[[sentence, "1"]], ["encoding"]]);
    });
  }

  it("finds quotes escaped by a backslash, but not in a Windows path", () => {
    assert.deepEqual(readFile('a,b\n"say \\"hi\\", \\\\",1\n').rows, [['say "hi", \\', "1"]]);
    assert.deepEqual(readFile('a,b\n"C:\\dir\\",1\n').rows, [["C:\\dir\\", "1"]]);
  });

  it("warns where a mark may be decimal or for thousands", () => {
    const { rows, warnings } = readFile("a;b\nx;1,234\n");
    assert.equal(rows[0][1], "1.234");
    assert.equal(readFile("a;b\nx;1,234\n", warnings[0].fixes[0].overrides).rows[0][1], "1234");
  });

  it("lets each finding be overridden", () => {
    assert.deepEqual(readFile("1;2\n3;4\n", { header: 0 }).rows, [
      ["1", "2"],
      ["3", "4"],
    ]);
    assert.deepEqual(readFile("x\na,b\n1,2\n", { header: 2 }).names, ["a", "b"]);
    assert.deepEqual(readFile("sep=;\n1;2\n", { header: 0 }).rows, [["1", "2"]]);
    assert.deepEqual(readFile('a::b\n"1::2:3\n', { delimiter: "::", quote: "" }).rows, [['"1', "2:3"]]);
    assert.deepEqual(readFile('a,b\r\nx\ry,"z"\r\n', { lineEnd: "lf" }).rows, [["x\ry", "z"]]);
    assert.deepEqual(readFile(Buffer.from([0x61, 10, 0xe9]), { encoding: "cp1251" }).rows, [["й"]]);
  });
});

describe("rows that are amiss", () => {
  it("keeps and flags short, long and empty rows", () => {
    const { rows, warned } = readFile("a,b\n1\n2,3,4\n,\n5,6\n");
    assert.deepEqual(rows, [
      ["1", null, null],
      ["2", "3", "4"],
      [null, null, null],
      ["5", "6", null],
    ]);
    assert.deepEqual(warned, ["short-row@2", "long-row@3", "empty-row@4"]);
  });

  it("lets an unclosed quote swallow no later row", () => {
    const { rows, warned } = readFile('a,b\nx,"open\ny,"closed"\nz,"open again\nw,end\n');
    assert.deepEqual(
      rows.map(([, b]) => b),
      ['"open', "closed", '"open again', "end"],
    );
    assert.deepEqual(warned, ["unclosed-quote@2"]);
  });

  it("keeps quotes that nobody escaped", () => {
    const { rows, warned } = readFile('a,b\n"oh, say "hi" now",5" nail\n"5" tall,"x"\n');
    assert.deepEqual(rows.flat(), ['oh, say "hi" now', '5" nail', '"5" tall', "x"]);
    assert.deepEqual(warned, ["stray-quote@2"]);
  });

  it("counts lines as an editor does", () => {
    assert.deepEqual(readFile('a,b\r\n"1\r\n2",x\n\n"3\r4",y\rz,z').lines, [2, 5, 7]);
  });

  it("points out blank lines in a single column, a row of totals, and a header of numbers", () => {
    assert.deepEqual(readFile("x\n1\n\n2\n\n").warned, ["blank-line@3"]);
    assert.deepEqual(readFile("x\n1\n\n2\n", { ignoreEmptyRows: false }).rows, [["1"], [null], ["2"]]);
    assert.deepEqual(readFile("item,n\nfig,1\nTotal,1\n").warned, ["total-row@3"]);
    assert.deepEqual(readFile("1,2\n3,4\n").warned, ["header@1"]);
  });
});
