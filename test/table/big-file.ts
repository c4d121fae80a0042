import { closeSync, openSync, writeFileSync } from "node:fs";

/** Writes `header` and then `line(1)`, `line(2)`, … until the file has `rows` rows or `bytes` bytes. Gives the rows. */
export function writeBigFile(path, header, line, { rows = Infinity, bytes = Infinity }) {
  const file = openSync(path, "w");
  let [row, size] = [0, 0];
  for (let chunk = `${header}\n`; row < rows && size < bytes; chunk = "") {
    for (let i = 0; i < 2000 && row < rows; i++) chunk += `${line(++row)}\n`;
    writeFileSync(file, chunk);
    size += Buffer.byteLength(chunk);
  }
  closeSync(file);
  return row;
}

const sites = ["Abisko", "Bergen", "Córdoba", "Dunedin", "Eilat", "Fukuoka", "Galway"];
const notes = ["", "clear", '"wind, then rain"', "", "sensor replaced", "fog", '"marked ""check"""', "", "overcast"];
const scattered = (row, salt) => (Math.imul(Math.imul(row, 2654435761) ^ (row >>> 3) ^ salt, 40503) >>> 0) / 2 ** 32;

/** Made-up measurements with a column of each common type, some missing values and some quotes. */
export const readings = {
  header: "id,site,day,depth,temperature,calibrated,note",
  line(row) {
    const [a, b, c] = [1, 77777, 123456789].map((salt) => scattered(row * 3 + salt, salt));
    const day = new Date(Date.UTC(2015, 0, 1 + (row % 3650))).toISOString().slice(0, 10);
    const depth = a < 0.12 ? "" : (400 * a * b).toFixed(2);
    const temperature = c > 0.96 ? "" : (9 * (a + b + c) - 2).toFixed(1);
    const [site, note] = [sites[Math.floor(b * sites.length)], notes[Math.floor(c * notes.length)]];
    return `${row},${site},${day},${depth},${temperature},${a + c > 0.6},${note}`;
  },
};
