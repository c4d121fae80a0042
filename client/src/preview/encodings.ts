/** VS Code's names for encodings, where they are not ours without the hyphens. */
const editorNames: Readonly<Record<string, string>> = {
  macintosh: "macroman",
  shift_jis: "shiftjis",
  big5: "cp950",
  ibm866: "cp866",
  "iso-8859-8-i": "iso88598",
};

export const editorEncoding = (encoding: string) => editorNames[encoding] ?? encoding.replaceAll("-", "");

/** Our name for an encoding of VS Code's. */
export function encodingOfEditor(name: string): string {
  const known = Object.keys(editorNames).find((encoding) => editorNames[encoding] === name);
  return (
    known ??
    name
      .replace(/bom$/, "")
      .replace(/^iso8859/, "iso-8859-")
      .replace(/^(utf|windows|euc|koi8)/, "$1-")
  );
}
