/** Users' text as Julia literals. */
const named: Readonly<Record<string, string>> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

function escaped(text: string, special: RegExp): string {
  const coded = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  // Julia refuses a literal with an unbalanced change of direction.
  const unseen = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
  return text.replace(special, "\\$&").replace(unseen, (character) => named[character] ?? coded(character));
}

export const string = (text: string) => `"${escaped(text, /[\\"$]/g)}"`;
export const character = (text: string) => ([...text].length === 1 ? `'${escaped(text, /[\\']/g)}'` : string(text));
export const strings = (texts: readonly string[]) => `[${texts.map(string).join(", ")}]`;
