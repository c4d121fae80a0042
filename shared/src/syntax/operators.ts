// Julia's operators and how tightly each binds.
import type { Change, Dialect } from "./dialect";

/** The numbers are those of `Base.operator_precedence`. */
export enum Level {
  None,
  Assignment,
  Pair,
  Conditional,
  Arrow,
  Or,
  And,
  Comparison,
  PipeLeft,
  PipeRight,
  Range,
  Sum,
  Product,
  Rational,
  Shift,
  Power,
  Declaration,
  Dot,
}

export interface Operator {
  readonly level: Level;
  readonly isDotted: boolean;
  /** Can be called as a prefix: `-x`. */
  readonly isUnary: boolean;
  /** Is syntax and not the name of a function: `=`, `&&`, `->`. */
  readonly isSyntactic: boolean;
  readonly takesSuffix: boolean;
  readonly since?: Change;
}

/** For each level: its operators, separated by spaces, and more of one character each. */
const LEVELS: [Level, string, string?][] = [
  [Level.None, "! ¬ √ ∛ ∜ ' -> ..."],
  [Level.Assignment, "= += -= *= /= //= \\= ^= ÷= %= <<= >>= >>>= |= &= ⊻= := $= ~ ≔ ≕ ⩴"],
  [Level.Pair, "=>"],
  [Level.Conditional, "?"],
  [
    Level.Arrow,
    "--> <-- <--> 🢲",
    "←→↔↚↛↜↝↞↠↢↣↤↦↩↪↫↬↮↶↷↺↻↼↽⇀⇁⇄⇆⇇⇉⇋⇌⇍⇎⇏⇐⇒⇔⇚⇛⇜⇝⇠⇢⇴⇶⇷⇸⇹⇺⇻⇼⇽⇾⇿⟵⟶⟷⟹⟺⟻⟼⟽⟾⟿⤀⤁⤂⤃⤄⤅⤆⤇⤌⤍⤎⤏⤐⤑⤔⤕⤖⤗⤘⤝⤞⤟⤠" +
      "⥄⥅⥆⥇⥈⥊⥋⥎⥐⥒⥓⥖⥗⥚⥛⥞⥟⥢⥤⥦⥧⥨⥩⥪⥫⥬⥭⥰⧴⬰⬱⬲⬳⬴⬵⬶⬷⬸⬹⬺⬻⬼⬽⬾⬿⭀⭁⭂⭃⭄⭇⭈⭉⭊⭋⭌￩￫⥺⥷",
  ],
  [Level.Or, "||"],
  [Level.And, "&&"],
  [
    Level.Comparison,
    "< > <= >= == === != !== <: >:",
    "∈∉∊∋∌∍∝∥∦∷∺∻∽∾≁≂≃≄≅≆≇≈≉≊≋≌≍≎≐≑≒≓≖≗≘≙≚≛≜≝≞≟≠≡≢≣≤≥≦≧≨≩≪≫≬≭≮≯≰≱≲≳≴≵≶≷≸≹≺≻≼≽≾≿⊀⊁⊂⊃⊄⊅⊆⊇⊈⊉⊊⊋⊏⊐⊑⊒⊜⊢⊣" +
      "⊩⊬⊮⊰⊱⊲⊳⊴⊵⊶⊷⋍⋐⋑⋕⋖⋗⋘⋙⋚⋛⋜⋝⋞⋟⋠⋡⋢⋣⋤⋥⋦⋧⋨⋩⋪⋫⋬⋭⋲⋳⋴⋵⋶⋷⋸⋹⋺⋻⋼⋽⋾⋿⟂⟈⟉⟒⦷⧀⧁⧡⧣⧤⧥⩦⩧⩪⩫⩬⩭⩮⩯⩰⩱⩲⩳⩵⩶⩷⩸⩹⩺⩻⩼⩽⩾⩿" +
      "⪀⪁⪂⪃⪄⪅⪆⪇⪈⪉⪊⪋⪌⪍⪎⪏⪐⪑⪒⪓⪔⪕⪖⪗⪘⪙⪚⪛⪜⪝⪞⪟⪠⪡⪢⪣⪤⪥⪦⪧⪨⪩⪪⪫⪬⪭⪮⪯⪰⪱⪲⪳⪴⪵⪶⪷⪸⪹⪺⪻⪼⪽⪾⪿⫀⫁⫂⫃⫄⫅⫆⫇⫈⫉⫊⫋⫌⫍⫎⫏" +
      "⫐⫑⫒⫓⫔⫕⫖⫗⫘⫙⫷⫸⫹⫺⫪⫫",
  ],
  [Level.PipeLeft, "<|"],
  [Level.PipeRight, "|>"],
  [Level.Range, ": ..", "…⁝⋮⋯⋰⋱"],
  [Level.Sum, "+ - | ++ $", "±∓∔∨∪∸≏⊎⊔⊕⊖⊞⊟⊻⊽⋎⋓⧺⧻⨈⨢⨣⨤⨥⨦⨧⨨⨩⨪⨫⨬⨭⨮⨹⨺⩁⩂⩅⩊⩌⩏⩐⩒⩔⩖⩗⩛⩝⩡⩢⩣¦"],
  [Level.Product, "* / \\ % &", "×÷⅋∗∘∙∤∧∩≀⊍⊓⊗⊘⊙⊚⊛⊠⊡⊼⋄⋅⋆⋇⋉⋊⋋⋌⋏⋒▷⟑⟕⟖⟗⦸⦼⦾⦿⧶⧷⨇⨝⨟⨰⨱⨲⨳⨴⨵⨶⨷⨸⨻⨼⨽⩀⩃⩄⩋⩍⩎⩑⩓⩕⩘⩚⩜⩞⩟⩠⫛⌿"],
  [Level.Rational, "//"],
  [Level.Shift, "<< >> >>>"],
  [Level.Power, "^", "↑↓⇵⟰⟱⤈⤉⤊⤋⤒⤓⥉⥌⥍⥏⥑⥔⥕⥘⥙⥜⥝⥠⥡⥣⥥⥮⥯￪￬"],
  [Level.Declaration, "::"],
  [Level.Dot, "."],
];

const words = (list: string) => new Set(list.split(" "));
const UNARY = words("+ - ! ~ ¬ √ ∛ ∜ ⋆ ± ∓ <: >:");
const SYNTACTIC = words("&& || . ... -> -->");
const NEVER_DOTTED = words("' -> ... := $= ? : .. $ :: .");
const NEVER_SUFFIXED = words("--> <: >: $");
const levelTakesSuffix = (level: Level) =>
  level === Level.Pair ||
  level === Level.Arrow ||
  (level >= Level.Comparison && level <= Level.Power && level !== Level.Range);

const ARRIVALS: Partial<Record<string, Change>> = {
  "<--": "longArrowOperators",
  "<-->": "longArrowOperators",
  ".-->": "longArrowOperators",
  "¦": "longArrowOperators",
  "⌿": "longArrowOperators",
  ".&&": "dottedShortCircuit",
  ".||": "dottedShortCircuit",
  "⫪": "lookalikeOperators",
  "⫫": "lookalikeOperators",
  "⥺": "planckConstantAlias",
  "⥷": "planckConstantAlias",
  "🢲": "macroAsFunctionName",
};

const known = new Map<string, Operator | undefined>();

function describe(name: string): Operator | undefined {
  const isDotted = name.length > 1 && name[0] === "." && name[1] !== ".";
  const bare = isDotted ? name.slice(1) : name;
  if (isDotted && NEVER_DOTTED.has(bare)) return undefined;
  const level = LEVELS.find(
    ([, spaced, single]) => spaced.split(" ").includes(bare) || (bare.length === 1 && single?.includes(bare)),
  )?.[0];
  if (level === undefined) return undefined;
  return {
    level,
    isDotted,
    isUnary: UNARY.has(bare) && !(isDotted && bare.endsWith(":")),
    isSyntactic: level === Level.Assignment ? /=$/.test(bare) : SYNTACTIC.has(bare) && name !== ".-->",
    takesSuffix: name === "!" || (levelTakesSuffix(level) && !NEVER_SUFFIXED.has(name)),
    since: ARRIVALS[name] ?? ARRIVALS[bare],
  };
}

/** The operator of any version that is spelled so, without a suffix. */
export function operatorSpelled(name: string): Operator | undefined {
  if (name.length > 5) return undefined;
  if (!known.has(name)) known.set(name, describe(name));
  return known.get(name);
}

/** Primes, subscripts, superscripts and combining marks: `+′`, `*₂`. */
export const OPERATOR_SUFFIX = /[\p{M}²³¹ʰʲʳʷʸˡˢˣᴬᴮᴰᴱᴳ-ᴺᴼᴾ-ᵃᵇ-ᵉᵍᵏᵐᵒᵖ-ᵘᵛᵝ-ᵪᶜᶠᶥᶦᶫᶰᶸᶻᶿ′-‷⁗⁰ⁱ⁴-₎ₐ-ₓₕ-ₜⱼⱽ]+/uy;

function withoutSuffix(name: string): string {
  for (let index = 1; index < name.length; index++) {
    if (name.charCodeAt(index) < 0x80) continue;
    OPERATOR_SUFFIX.lastIndex = index;
    if (OPERATOR_SUFFIX.test(name) && OPERATOR_SUFFIX.lastIndex === name.length) return name.slice(0, index);
  }
  return name;
}

/** The operator that a symbol names. */
export function operatorNamed(name: string, dialect: Dialect): Operator | undefined {
  if (/^\w/.test(name)) return undefined;
  const bare = withoutSuffix(name);
  const operator = operatorSpelled(bare);
  if (!operator || (operator.since && !dialect.has(operator.since))) return undefined;
  if (bare === name) return operator;
  return operator.takesSuffix || (bare === "'" && dialect.has("longArrowOperators"))
    ? { ...operator, isUnary: false }
    : undefined;
}

const UNARY_AND_BINARY = words("$ & ~ + - ⋆ ± ∓ .+ .- .⋆ .± .∓");

/** Whether `[a -b]` has two elements. */
export function isUnaryAndBinaryOperator(name: string): boolean {
  return UNARY_AND_BINARY.has(name);
}
