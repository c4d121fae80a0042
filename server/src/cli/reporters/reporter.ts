import type { FileReport } from "../../check/report";
import type { Paint } from "../terminal";

export const REPORTER_NAMES = ["pretty", "json", "junit", "github"] as const;
export type ReporterName = (typeof REPORTER_NAMES)[number];

export interface ReportOptions {
  readonly isShard?: boolean;
  readonly verbose: boolean;
  readonly paint: Paint;
}

/** Gives the whole text for standard output. */
export type Reporter = (reports: readonly FileReport[], options: ReportOptions) => Promise<string>;

export async function loadReporter(name: ReporterName): Promise<Reporter> {
  switch (name) {
    case "pretty":
      return (await import("./pretty")).prettyReport;
    case "json":
      return (await import("./json")).jsonReport;
    case "junit":
      return (await import("./junit")).junitReport;
    case "github":
      return (await import("./github")).githubReport;
  }
}
