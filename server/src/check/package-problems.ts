import { join } from "node:path";
import type { SourceFault } from "../../../shared/src/doctest/engine";
import { docsFolderOf } from "./paths";
import type { FileReport } from "./report";
import type { FileSettings } from "./settings";

export interface PackageProblem extends SourceFault {
  readonly severity: "error" | "warning";
}

/** What went wrong as a file's package was loaded, or its script was run. */
export function problemsOfPackage({
  loaded,
  scriptObstacle,
  packageRoot = "",
  strict,
}: FileSettings): PackageProblem[] {
  const faults = [loaded?.obstacle?.fault, scriptObstacle?.fault].flatMap((fault) => fault ?? []);
  const problems = faults.map((fault): PackageProblem => ({ ...fault, severity: "error" }));
  if (scriptObstacle && !scriptObstacle.fault) {
    const file = join(docsFolderOf(packageRoot) ?? join(packageRoot, "docs"), "make.jl");
    const message = `This script could not be run, so it was only read: ${scriptObstacle.reason}.`;
    problems.push({ file, line: 1, message, severity: strict ? "error" : "warning" });
  }
  if (loaded?.obstacle && !loaded.obstacle.fault) {
    const message = `Docstrings were only read, so any that the package generates were missed: ${loaded.obstacle.reason}.`;
    problems.push({ file: join(packageRoot, "Project.toml"), line: 1, message, severity: "warning" });
  }
  return problems;
}

/** Gathers the problems that many files meet, and reports each once, where it lies. */
export class PackageProblems {
  private readonly found = new Map<string, PackageProblem>();

  note(settings: FileSettings): void {
    for (const problem of problemsOfPackage(settings)) this.add(problem);
  }

  addTo(reports: readonly FileReport[]): FileReport[] {
    for (const fault of reports.flatMap((it) => it.sourceFaults ?? [])) this.add({ ...fault, severity: "error" });
    const all = [...reports];
    for (const { file, ...problem } of this.found.values()) {
      const at = all.findIndex(({ path }) => path === file);
      if (at < 0) all.push({ path: file, results: [], problems: [problem], isIncomplete: true });
      else all[at] = { ...all[at], problems: [problem, ...all[at].problems], isIncomplete: true };
    }
    return all;
  }

  private add(problem: PackageProblem): void {
    this.found.set(`${problem.file}:${problem.line} ${problem.severity}`, problem);
  }
}
