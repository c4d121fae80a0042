import { basename, resolve } from "node:path";
import type { ModulePath, Survey } from "../../../shared/src/doctest/loaded";
import { names } from "../../../shared/src/doctest/package/module-meta";
import type { DocumenterSetup, FoundCall } from "./documenter-setup";
import { pathWithin } from "./paths";

/** Who tests a page, or the docstrings of a module. */
export interface Testers {
  /** The call that `docs/make.jl` came to when it was run. */
  readonly isRun: boolean;
  /** The calls that were only read. */
  readonly calls: readonly FoundCall[];
  /** Why the package's own doctest run never looks at it. Nothing if it may, or if it has no such run. */
  readonly untested?: string;
}

const DOCTESTS_OFF = "the package turns Documenter's doctests off";

/** What the calls of Documenter in a package's scripts cover. */
export class Coverage {
  private readonly calls: readonly FoundCall[];

  constructor(
    private readonly setup: DocumenterSetup,
    private readonly survey?: Survey,
  ) {
    this.calls = survey?.call ? setup.calls.filter((it) => it.origin !== "docs" || !it.isFirst) : setup.calls;
  }

  get runsDoctests(): boolean {
    return this.calls.length > 0 || this.survey?.call?.runsDoctests === true;
  }

  ofPage(file: string): Testers {
    const { docs } = this.setup;
    const calls = this.calls.filter(({ pages, only }) => {
      const unlisted = only?.every((text) => !text.includes(basename(file)));
      const folder = pages === true ? docs : pages && resolve(docs, pages);
      return folder !== false && pathWithin(folder, file) !== undefined && !unlisted && file.endsWith(".md");
    });
    return this.testers(this.survey?.call?.pages.includes(file), calls, "Documenter does not test this page");
  }

  /** `isOwn`: it lies in the package itself, and in no extension. */
  ofModule(path: ModulePath, isOwn: boolean): Testers {
    const mayBeComputed = isOwn || this.setup.mayDefine("get_extension") || this.setup.mayDefine(path[0]);
    const calls = this.calls.filter(({ modules, ignored = [] }) => {
      // Documenter can leave out only the direct children of a module that it is given.
      const leavesOut = (listed: ModulePath) => (child: ModulePath | undefined) =>
        child &&
        path.some((_, end) => names(child, path.slice(0, end + 1), false) && names(listed, path.slice(0, end), false));
      return modules.some((it) => (it ? names(it, path, true) && !ignored.some(leavesOut(it)) : mayBeComputed));
    });
    const isListed = this.survey?.modules.some((it) => it.listed && it.path.join() === path.join());
    return this.testers(isListed, calls, "Documenter does not test the docstrings of this module");
  }

  private testers(isListed: boolean | undefined, calls: readonly FoundCall[], reason: string): Testers {
    const call = this.survey?.call;
    // With its doctests off, the call still tells best how they would run, unless another call does run them.
    const isRun = Boolean(isListed && (call?.runsDoctests || calls.length === 0));
    const isTested = (isRun && call?.runsDoctests) || calls.length > 0;
    if (isTested || !(this.setup.usesDocumenter || call)) return { isRun, calls };
    if (this.runsDoctests) return { isRun, calls, untested: reason };
    return { isRun, calls, untested: this.setup.unreadable && !call ? undefined : DOCTESTS_OFF };
  }
}
