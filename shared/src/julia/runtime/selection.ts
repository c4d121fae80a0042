// Which method runs. Julia's own signatures decide, and only then is a built-in method found to do the winner's work.
import { SelectorName } from "./core-types";
import { ListedMethod } from "./facts/listed-method";
import { callsAsNewest, isNewestTarget, listings } from "./facts/listing";
import { functionsAtStake, guarded } from "./guard";
import { isForeignType } from "./method-errors";
import { type Method, type MethodKind, type MethodTable, type Statics } from "./method-table";
import { overridesConcerning } from "./overrides";
import { compareByPosition, isMoreSpecific, isOrderCertain } from "./specificity";
import { isSubtype } from "./subtype";
import { DataType, isTypeLike, unwrap } from "./types";

export interface Match {
  readonly method: Method;
  readonly statics: Statics;
}

export interface Request {
  readonly tables: readonly MethodTable[];
  readonly callee: DataType;
  readonly types: readonly DataType[];
  readonly withKeywords: boolean;
  /** Names the call in a reason. */
  sketch(): string;
}

export type Contender = Method | ListedMethod;

export type Selection =
  | { readonly kind: "found"; readonly match: Match }
  | { readonly kind: "ambiguous"; readonly tied: readonly Contender[] }
  /** Julia has no method either; Julia has one, or may have, that we lack; we cannot tell which one Julia takes. */
  | { readonly kind: "none" | "lacking" | "doubtful" };

const NONE = { kind: "none" } as const;
const LACKING = { kind: "lacking" } as const;
const DOUBTFUL = { kind: "doubtful" } as const;

function matching(methods: readonly Method[], { callee, types, withKeywords }: Request): Match[] {
  return methods.flatMap((method) => {
    const statics = withKeywords && !method.acceptsKeywords ? undefined : method.signature.match(callee, types);
    return statics ? [{ method, statics }] : [];
  });
}

/** Each built-in method is right for all that it accepts, so between two that tie the leftmost argument decides. */
function bestBuiltIn(matches: readonly Match[], count: number): Match | undefined {
  if (matches.length < 2) return matches[0];
  const beats = (a: Match, b: Match) => isMoreSpecific(a.method.signature, b.method.signature, count);
  const unbeaten = matches.filter((match) => !matches.some((other) => other !== match && beats(other, match)));
  const order = (a: Match, b: Match) => compareByPosition(a.method.signature, b.method.signature, count);
  return (unbeaten.length ? unbeaten : matches).reduce((best, match) =>
    order(match, best).find((sign) => sign !== 0) === 1 ? match : best,
  );
}

/** The winner, or those that tie; nothing where that is in doubt. `others` are in order already, best first. */
function contest(own: readonly Method[], others: readonly Contender[], count: number): Contender[] | undefined {
  const all = [...own, ...others];
  if (own.length === 0 || all.length === 1) return all.slice(0, 1);
  const isOwn = (each: Contender) => own.includes(each as Method);
  const beats = (a: Contender, b: Contender) =>
    isOwn(a) || isOwn(b) ? isMoreSpecific(a.signature, b.signature, count) : all.indexOf(a) < all.indexOf(b);
  const unbeaten = all.filter((each) => !all.some((other) => other !== each && beats(other, each)));
  const rivals = all.filter((each) => isOwn(each) || each === others[0]);
  const isCertain = (a: Contender) =>
    rivals.every((b) => !(isOwn(a) || isOwn(b)) || isOrderCertain(a.signature, b.signature, count));
  if (unbeaten.length === 0 || !unbeaten.every(isCertain)) return undefined;
  // Specificity is not transitive, and Julia wants one method that beats each of the others.
  const [best] = unbeaten;
  return unbeaten.length > 1 || rivals.every((other) => other === best || beats(best, other)) ? unbeaten : undefined;
}

const isOwnValue = (type: DataType): boolean => {
  const subject = type.name === SelectorName && isTypeLike(type.params[0]) ? unwrap(type.params[0]) : type;
  return subject instanceof DataType && subject.name.isUserDefined && subject.name.functionName === undefined;
};

class Selector {
  private readonly own: Match[];
  private readonly overrides;

  constructor(private readonly request: Request) {
    const { tables, callee, types } = request;
    this.own = matching(
      tables.flatMap((table) => table.visibleCandidates(callee, types)),
      request,
    );
    this.overrides = tables.some(({ builtIn }) => builtIn) ? overridesConcerning(types) : [];
  }

  private builtIn(kind: MethodKind, admits: (method: Method) => boolean = () => true): Match | undefined {
    const { tables, callee, types } = this.request;
    const candidates = tables.flatMap(({ builtIn }) => builtIn?.candidates(kind, callee, types) ?? []);
    return bestBuiltIn(matching(candidates.filter(admits), this.request), types.length);
  }

  select(): Selection {
    const { tables, callee, types, withKeywords } = this.request;
    const isForeign = callee.name === SelectorName && isForeignType(callee.params[0] as DataType);
    if (isForeign || !tables.some(({ builtIn }) => builtIn)) return this.among([], LACKING);
    // Most calls have nothing to do with the program's own methods, and need no listing.
    const native = this.builtIn("native");
    if (native && this.own.length + this.overrides.length === 0) return { kind: "found", match: native };
    const listed = listings().map((listing) => listing.matching(callee, types, withKeywords));
    if (listed.length === 0 || listed.includes(undefined)) return this.unlisted(native);
    const rulings = listed.map((methods) => contest(this.ownMethods, methods!, types.length));
    if (rulings.includes(undefined)) return DOUBTFUL;
    const [first, ...others] = rulings as Contender[][];
    const ownAmong = (winners: Contender[]) => winners.map((each) => this.ownMethods.indexOf(each as Method)).join();
    if (this.own.length && others.some((winners) => ownAmong(winners) !== ownAmong(first))) return DOUBTFUL;
    const [winner] = (rulings as Contender[][]).flat();
    if (winner === undefined) return NONE;
    if (first.length > 1) {
      // How another release shows its method is not known.
      return others.length && first.some((each) => each instanceof ListedMethod) ? DOUBTFUL : this.outcome(first);
    }
    return winner instanceof ListedMethod ? this.standIn(winner, native) : this.outcome([winner]);
  }

  private get ownMethods(): Method[] {
    return this.own.map(({ method }) => method);
  }

  private outcome(winners: readonly Contender[], other?: Match): Selection {
    if (winners.length > 1) return { kind: "ambiguous", tied: winners };
    return { kind: "found", match: this.own.find(({ method }) => method === winners[0]) ?? other! };
  }

  /** Our signatures are not Julia's, so a tie with one of them proves nothing. */
  private among(builtIn: readonly Match[], otherwise: Selection): Selection {
    const others = builtIn.map(({ method }) => method);
    const winners = contest(this.ownMethods, others, this.request.types.length);
    if (!winners || (winners.length > 1 && winners.includes(others[0]))) return DOUBTFUL;
    return winners.length ? this.outcome(winners, builtIn[0]) : otherwise;
  }

  /** For the library's own functions and types, and for releases before 1.0. */
  private unlisted(native: Match | undefined): Selection {
    const { callee } = this.request;
    // A generic method of a listed function is not known to be the one that Julia takes here.
    const isHelper = () => listings().every((listing) => !listing.familiesOf(callee));
    const match = native ? this.withGuard(native, () => undefined) : isHelper() ? this.builtIn("generic") : undefined;
    return this.among(match ? [match] : [], LACKING);
  }

  /** A generic method stands for one of Julia's, and for no call that Julia has a more specific method for. */
  private standIn(winner: ListedMethod, native: Match | undefined): Selection {
    const { callee, types, withKeywords } = this.request;
    const isFor = ({ signature }: Method) => isSubtype(signature.type, winner.signature.type);
    const generic = () => {
      const match = this.builtIn("generic", isFor);
      return match && callsAsNewest(callee, types, withKeywords) ? match : undefined;
    };
    const isPreferred = !native || (isNewestTarget() && types.some(isOwnValue));
    const match = (isPreferred ? generic() : undefined) ?? (native && this.withGuard(native, generic));
    return match ? { kind: "found", match } : LACKING;
  }

  private withGuard(native: Match, generic: () => Match | undefined): Match {
    const { callee, types, withKeywords, sketch } = this.request;
    const atStake = native.method.isFaithful
      ? []
      : functionsAtStake(callee, types, withKeywords, this.overrides.flat());
    if (atStake.length === 0) return native;
    return generic() ?? { ...native, method: guarded(native.method, atStake, sketch()) };
  }
}

export const select = (request: Request): Selection => new Selector(request).select();
