import { resolve } from "node:path";
import type { VerdictCache } from "../../../../shared/src/doctest/check";
import type { Judgement } from "../../../../shared/src/doctest/judging/sandbox";
import type { ParsedDocument } from "../../../../shared/src/doctest/model";
import type { FileSettings } from "../settings";
import { filesNamedIn, type JuliaInputs } from "./dependencies";
import { digestOf } from "./digests";
import type { Input, Inputs, Seen } from "./inputs";
import type { ResultStore } from "./store";

export interface Subject {
  readonly file: string;
  readonly document: ParsedDocument;
  readonly settings: FileSettings;
  readonly julia?: JuliaInputs;
}

interface Kept {
  readonly judgement: Judgement;
  /** For Julia's verdicts on a page: all the code of the page, any of which may have changed the process. */
  readonly context?: string;
}

/** Whether a sandbox, given as its key, may show a docstring or the line of a method. */
export const SHOWS_SOURCE = /@doc\b|\bDocs\.|\.jl:\d|__LINE__/;

/** The store as `checkDocument` sees it for one document. Make it before the check, so that an edit during it counts. */
export class StoredVerdicts implements VerdictCache {
  readonly coversJulia = true;
  /** The inputs of all the verdicts that were given out or taken in. */
  readonly used: Seen[] = [];
  private readonly prefix: string;
  private readonly context: string | undefined;
  private readonly named: ReturnType<typeof filesNamedIn>;
  private readonly before: { readonly code: Seen[]; readonly source: Seen[] };

  /** `isWorthKeeping` leaves out what should always run again. */
  constructor(
    private readonly store: ResultStore,
    private readonly inputs: Inputs,
    { file, document, settings, julia }: Subject,
    private readonly isWorthKeeping: (judgement: Judgement) => boolean = () => true,
  ) {
    const { LINES, COLUMNS } = process.env;
    this.prefix = JSON.stringify([file, settings.engine, julia?.identity, LINES, COLUMNS]);
    const code = document.blocks.map(({ examples, options, meta }) => [examples.map((it) => it.input), options, meta]);
    const values = document.metaBlocks?.map((block) => block.values.map((it) => it.code));
    this.context = document.language === "markdown" ? digestOf(JSON.stringify([code, values])) : undefined;
    this.named = filesNamedIn(julia ? document : { ...document, blocks: [] }, settings.surroundings);
    const seenWith = (part: "code" | "source") => {
      const root = julia?.packageRoot;
      const own: Input[] = root ? [{ kind: "package", root, part, except: this.named.outputs }] : [];
      return [...own, ...(julia?.inputs ?? []), ...this.named.paths.map(pathInput)].map((it) => inputs.see(it));
    };
    this.before = { code: seenWith("code"), source: seenWith("source") };
  }

  get(key: string): Judgement | undefined {
    const entry = this.store.get<Kept>(digestOf(this.prefix + key), this.inputs);
    if (!entry || (entry.value.context ?? this.context) !== this.context) return undefined;
    this.used.push(...entry.inputs);
    return entry.value.judgement;
  }

  set(key: string, judgement: Judgement): void {
    // Julia may have been asked about whatever the embedded engine did not pass in full.
    const byJulia =
      judgement.verdicts.length === 0 ||
      judgement.verdicts.some((it) => it.engine === "julia" || it.status !== "passed") ||
      judgement.loadsPackages;
    const inputs = [
      ...(judgement.filesRead ?? []).map((path) => this.inputs.see(pathInput(resolve(path)))),
      ...(byJulia ? this.afterTheRun(this.before[SHOWS_SOURCE.test(key) ? "source" : "code"]) : []),
    ];
    this.used.push(...inputs);
    if (!this.isWorthKeeping(judgement)) return void this.store.entries.delete(digestOf(this.prefix + key));
    this.store.set(digestOf(this.prefix + key), {
      value: { judgement, context: byJulia ? this.context : undefined },
      inputs,
    });
  }

  private afterTheRun(seen: readonly Seen[]): readonly Seen[] {
    if (this.named.outputs.length === 0) return seen;
    const now = this.inputs.afresh();
    return seen.map((it) => (it[0].kind === "path" && this.named.paths.includes(it[0].path) ? now.see(it[0]) : it));
  }
}

function pathInput(path: string): Input {
  return { kind: "path", path };
}
