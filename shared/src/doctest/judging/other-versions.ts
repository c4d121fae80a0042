import { compareVersions, formatVersion, type JuliaVersion, NEWEST_MODELLED_VERSION } from "../../version";
import type { Verdict } from "../model";
import type { Runner } from "../runner";
import type { Guard } from "./filtering";
import type { Plan } from "./plan";
import { type Judgement, runPlan } from "./sandbox";
import { OTHER_VERSION } from "./spellings";

const releases = (...minors: number[]) => minors.map((minor): JuliaVersion => ({ major: 1, minor }));
/** Where the target is a guess, the verdict is at stake, so each release that changed common outputs is tried. */
const TRIED_FOR_A_VERDICT = releases(12, 11, 10, 9, 6, 5, 0);
const TRIED_FOR_A_NOTE = releases(12, 10, 5);

/** Says of each failure whether its expected output is right for another Julia. */
export async function tryOtherVersions(
  plan: Plan,
  judgement: Judgement,
  { embedded, versionGuessed }: Runner,
  guard?: Guard,
  signal?: AbortSignal,
): Promise<Judgement> {
  const target = plan.request.version;
  // A sandbox that ran out of time would do so again.
  const timedOut = judgement.verdicts.some(({ reason }) => reason?.startsWith("timed out"));
  const isOnlyRun = plan.blocks.every(({ run }) => run);
  if (!embedded || ((timedOut || isOnlyRun) && !versionGuessed)) return judgement;
  const verdicts = [...judgement.verdicts];
  const open = new Set([...verdicts.keys()].filter((at) => verdicts[at].status === "failed"));
  const others = (versionGuessed ? TRIED_FOR_A_VERDICT : TRIED_FOR_A_NOTE).filter(
    (it) => compareVersions(it, target) !== 0,
  );
  // What the embedded engine passes for the target too fails in Julia for some other cause than the version.
  const onJulia = verdicts[0]?.engine === "julia" && compareVersions(target, NEWEST_MODELLED_VERSION) <= 0;
  for (const version of onJulia ? [target, ...others] : others) {
    if (open.size === 0) break;
    const request = { ...plan.request, version, describeValues: false };
    const other = await runPlan({ ...plan, request }, embedded, guard, signal);
    for (const at of open) {
      if (other.verdicts[at].status !== "passed") continue;
      open.delete(at);
      if (version === target) continue;
      verdicts[at] = rightFor(verdicts[at], formatVersion(version), formatVersion(target), versionGuessed);
    }
  }
  return { ...judgement, verdicts };
}

function rightFor(verdict: Verdict, version: string, target: string, guessed: boolean): Verdict {
  const { engine, actual, value, notes = [] } = verdict;
  const reason = `the output is right for Julia ${version} but not for ${target}, and no version is set`;
  if (guessed) return { status: "unchecked", engine, actual, value, reason };
  return {
    ...verdict,
    notes: [
      ...notes.filter((note) => !note.startsWith(OTHER_VERSION)),
      `${OTHER_VERSION} ${version}; the target is ${target}.`,
    ],
  };
}
