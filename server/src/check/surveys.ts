import { join, normalize } from "node:path";
import { type Placement, placeDocstrings } from "../../../shared/src/doctest/reading/placement";
import type { Surveyed } from "../engines/julia/session";
import type { Engines } from "./engine-choice";
import { asSeenFrom, filesUnder, readIfPresent } from "./paths";
import type { Projects, SettingsRequest } from "./projects";
import type { Memory } from "./results/memory";
import type { FileSettings, LoadedPackage } from "./settings";

const placed = new WeakMap<Surveyed, LoadedPackage>();

/** Gives files their settings after asking Julia about their package. It asks once, so make a new one for each check. */
export class Surveys {
  private readonly answers = new Map<string, Promise<LoadedPackage | undefined>>();

  /** With `exact`, Julia is restarted if a docstring was edited since it loaded the package. */
  constructor(
    private readonly engines: Pick<Engines, "survey" | "targetVersion">,
    private readonly projects: Projects,
    private readonly exact = true,
    private readonly memory?: Memory,
  ) {}

  async settingsFor(file: string | undefined, request: SettingsRequest = {}): Promise<FileSettings> {
    const settings = await this.projects.settingsFor(file, request);
    const { engine, packageRoot, environment, isSource, excluded } = settings;
    const mayLearn = engine !== "embedded" && !excluded && (isSource || environment.runMake || request.documentedBy);
    if (!file || !packageRoot || !mayLearn) return settings;
    const loaded = await this.ask(file, packageRoot, settings);
    if (!loaded) return settings;
    if (!loaded.scriptObstacle) return this.projects.settingsFor(file, { ...request, loaded });
    const read = await this.settingsFor(file, { ...request, overrides: { ...request.overrides, runMake: false } });
    return { ...read, scriptObstacle: loaded.scriptObstacle };
  }

  private async ask(file: string, root: string, settings: FileSettings): Promise<LoadedPackage | undefined> {
    const { environment } = settings;
    const version = await this.engines.targetVersion(settings.juliaVersion);
    const key = JSON.stringify([root, version, { ...environment, documentedBy: undefined }]);
    const ask = () => this.engines.survey({ file, environment }, version, this.exact, settings.engine);
    const answer =
      this.answers.get(key) ??
      (this.memory?.survey(file, settings, version, ask) ?? ask()).then((it) => it && place(it, root));
    this.answers.set(key, answer);
    return answer;
  }
}

function place(survey: Surveyed, root: string): LoadedPackage {
  const known = placed.get(survey);
  if (known) return known;
  // Julia may have come to the package by another path.
  const ours = (path: string) => asSeenFrom(root, path) ?? normalize(path);
  const docstrings = survey.docstrings.map((it) => ({ ...it, file: ours(it.file) }));
  const textsOf = (files: readonly string[]) =>
    new Map(files.map((file) => [file, survey.sources.get(file) ?? readIfPresent(file) ?? ""]));
  const sources = textsOf([...new Set([...survey.sources.keys(), ...docstrings.map(({ file }) => file)])]);
  const pages = () => textsOf(filesUnder(root, /\.md$/).filter((it) => !it.startsWith(join(root, "docs", "src"))));
  const placements = survey.obstacle ? new Map<string, Placement>() : placeDocstrings(docstrings, { sources, pages });
  const call = survey.call && { ...survey.call, pages: survey.call.pages.map(ours) };
  const loaded = { ...survey, root, docstrings, call, placements };
  placed.set(survey, loaded);
  return loaded;
}
