import assert from "node:assert/strict";
import { linkSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { unpack } from "../../server/src/table/gzip";
import { TableReader } from "../../server/src/table/reader";
import { bufferSource } from "../../shared/src/table/source";

describe("files in and out", () => {
  let folder, reader;
  const at = (name) => join(folder, name);
  const call = async (method, params) => reader.answer({ method, params });
  const open = (content, name = "t.csv") => {
    writeFileSync(at(name), content);
    return call("open", { source: { kind: "file", path: at(name) }, overrides: {} });
  };
  const saved = async (options = {}) => {
    await call("save", { path: at("out.csv"), ...options });
    return readFileSync(at("out.csv"), "utf8");
  };
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "jldoctest-"));
    reader = new TableReader(() => {});
  });
  afterEach(async () => {
    await call("close", null);
    rmSync(folder, { recursive: true });
  });

  describe("saving a view", () => {
    it("writes its rows and columns as they are shown, in UTF-8", async () => {
      await open(Buffer.from('a;b;c\nx, é;1,5;1\nskip;9;2\n"q""";-2,5;3\nz;;4\n', "latin1"));
      const filters = [{ column: 0, test: "!=", value: "skip" }];
      await call("view", { view: 1, filters, sort: { column: 1, descending: false } });
      await call("view", { view: 2, filters });
      assert.equal(await saved({ view: 1, columns: [1, 0] }), 'b,a\n-2.5,"q"""\n1.5,"x, é"\n,z\n');
      assert.equal(await saved({ view: 2, columns: [1] }), 'b\n1.5\n-2.5\n""\n');
    });

    it("keeps the order of a view too large to sort in memory", async () => {
      const lines = Array.from({ length: 20_000 }, (_, i) => `${i},${"x".repeat(400)}\n`);
      await open(`n,text\n${lines.join("")}`);
      await call("view", { sort: { column: 0, descending: true } });
      assert.ok((await saved()) === `n,text\n${lines.reverse().join("")}`);
    });

    it("never writes over its source, by any name", async () => {
      await open("a\n2\n1\n");
      symlinkSync(at("t.csv"), at("soft.csv"));
      linkSync(at("t.csv"), at("hard.csv"));
      for (const name of ["t.csv", "soft.csv", "hard.csv"]) {
        await assert.rejects(call("save", { path: at(name) }), /never saved over its own file/);
      }
    });

    it("asks before it writes text that a spreadsheet would run", async () => {
      await open("a,b\n=1+2,-1\n");
      assert.equal(await call("save", { path: at("out.csv") }), "formulas");
      assert.deepEqual(readdirSync(folder), ["t.csv"]);
      assert.equal(await saved({ formulas: "mark" }), "a,b\n'=1+2,-1\n");
      assert.equal(await saved({ formulas: "keep" }), "a,b\n=1+2,-1\n");
    });

    it("leaves the target as it was if it is cancelled, or the source changes", async () => {
      await open(`a\n${"1\n".repeat(300_000)}`);
      await call("view", {});
      writeFileSync(at("out.csv"), "precious");
      const saving = call("save", { path: at("out.csv") });
      await call("cancel", { task: "save" });
      assert.equal(await saving, null);
      writeFileSync(at("t.csv"), `a\n${"1\n".repeat(299_999)}2\n`);
      await assert.rejects(saved(), /the file changed/);
      assert.deepEqual([readdirSync(folder), readFileSync(at("out.csv"), "utf8")], [["out.csv", "t.csv"], "precious"]);
    });
  });

  describe("a gzipped file", () => {
    it("is read like any other, in all its members", async () => {
      await open(Buffer.concat([gzipSync("a;b\n1,5;x\n"), gzipSync("2;y\n")]), "t.csv.gz");
      assert.equal(await saved(), "a,b\n1.5,x\n2.0,y\n");
    });

    it("is refused if it is cut short, or too large when unpacked", async () => {
      await assert.rejects(open(gzipSync("a,b\n1,2\n").subarray(0, 20)), /its gzip data is damaged/);
      await assert.rejects(unpack(bufferSource(gzipSync(Buffer.alloc(3 << 20))), 2), /past the limit of 2 MB/);
    });
  });
});
