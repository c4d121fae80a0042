import type { VerdictCache } from "../../../../shared/src/doctest/check";
import type { Judgement } from "../../../../shared/src/doctest/judging/sandbox";
import type { ParsedDocument, Verdict } from "../../../../shared/src/doctest/model";
import type { JuliaVersion } from "../../../../shared/src/version";
import type { Surveyed } from "../../engines/julia/session";
import { readIfPresent } from "../paths";
import type { FileSettings } from "../settings";
import { type JuliaFinder, juliaInputsOf } from "./dependencies";
import { digestOf, type Digests } from "./digests";
import { type Input, Inputs, type Seen } from "./inputs";
import type { ResultStore } from "./store";
import { StoredVerdicts } from "./verdicts";

/** A store, and the digests that go with it. */
export interface Shelf {
  readonly store: ResultStore;
  readonly digests: Digests;
  /** It outlasts the process. So it takes passes alone, and the report says what came from it. */
  readonly isCache: boolean;
}

type KeptSurvey = Omit<Surveyed, "sources"> & { readonly files: readonly string[] };

/** What one check of files takes from a shelf, and puts on it. */
export class Memory {
  readonly inputs: Inputs;
  private readonly uses: (readonly Seen[])[] = [];

  constructor(
    readonly shelf: Shelf,
    private readonly engines: JuliaFinder,
  ) {
    this.inputs = new Inputs(shelf.digests);
  }

  /** All that the check has depended on so far. */
  get used(): Seen[] {
    return [...new Map(this.uses.flat().map((seen) => [JSON.stringify(seen), seen])).values()];
  }

  dependOn(inputs: readonly Input[]): void {
    this.uses.push(inputs.map((input) => this.inputs.see(input)));
  }

  async verdictsFor(
    file: string,
    document: ParsedDocument,
    settings: FileSettings,
    version: JuliaVersion,
  ): Promise<VerdictCache> {
    const { store, isCache } = this.shelf;
    const julia = await juliaInputsOf(this.engines, file, settings, version);
    const verdicts = new StoredVerdicts(
      store,
      this.inputs,
      { file, document, settings, julia },
      isCache ? passes : isFinal,
    );
    this.uses.push(verdicts.used);
    return {
      coversJulia: true,
      get: (key) => (isCache ? marked(verdicts.get(key)) : verdicts.get(key)),
      set: (key, judgement) => verdicts.set(key, judgement),
    };
  }

  /** What `ask` gave when the package was as it is now, so that Julia need not start. */
  async survey(file: string, settings: FileSettings, version: JuliaVersion, ask: () => Promise<Surveyed | undefined>) {
    const julia = await juliaInputsOf(this.engines, file, settings, version);
    if (!julia?.packageRoot) return ask();
    const key = digestOf(JSON.stringify(["survey", julia.identity]));
    const kept = this.shelf.store.get<KeptSurvey>(key, this.inputs);
    if (kept) {
      this.uses.push(kept.inputs);
      return { ...kept.value, sources: new Map(kept.value.files.map((path) => [path, readIfPresent(path) ?? ""])) };
    }
    const own: Input = { kind: "package", root: julia.packageRoot, part: "source" };
    const before = [own, ...julia.inputs].map((input) => this.inputs.see(input));
    this.uses.push(before);
    const survey = await ask();
    if (!survey || survey.obstacle || survey.scriptObstacle) return survey;
    const { sources, ...rest } = survey;
    // The script may have written pages just now.
    const pages = survey.call ? [this.inputs.afresh().see({ kind: "path", path: survey.call.source })] : [];
    this.shelf.store.set(key, { value: { ...rest, files: [...sources.keys()] }, inputs: [...before, ...pages] });
    return survey;
  }
}

function passes({ verdicts, faults, sourceFaults }: Judgement): boolean {
  return faults.length === 0 && !sourceFaults && verdicts.every(isWorthCaching);
}

/** A pass, or an example whose package is not in the environment: to run that again would only start Julia. */
export function isWorthCaching({ status, remedy }: Verdict): boolean {
  return status === "passed" || remedy?.changesProject === true;
}

/** What Julia left unchecked may be mended where we do not look, as by installing a package. */
function isFinal({ verdicts }: Judgement): boolean {
  return verdicts.every(({ status, remedy }) => status !== "unchecked" || !remedy);
}

function marked(judgement: Judgement | undefined): Judgement | undefined {
  return (
    judgement && {
      ...judgement,
      verdicts: judgement.verdicts.map((verdict) => ({ ...verdict, cached: verdict.status === "passed" || undefined })),
    }
  );
}
