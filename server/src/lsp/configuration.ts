import { homedir } from "node:os";
import { resolve } from "node:path";
import { parseVersion } from "../../../shared/src/version";
import { ENGINE_MODES, MAX_TIMEOUT_SECONDS, type Overrides } from "../check/settings";
import type { Client } from "./lsp-client";

export interface EditorSettings {
  readonly enable: boolean;
  readonly overrides: Overrides;
  readonly julia?: string;
  readonly project?: string;
  readonly runJuliaOnSave: boolean;
  readonly debounceMs: number;
  readonly codeLens: boolean;
  readonly ghostText: boolean;
}

const DEFAULT_DEBOUNCE_MS = 150;
const VARIABLE = /\$\{(env|config):([^}]+)\}/g;

type Section = Readonly<Record<string, unknown>>;

function asSection(value: unknown): Section {
  return typeof value === "object" && value !== null ? (value as Section) : {};
}

/** The editor's settings, for each workspace folder. */
export class Configuration {
  private readonly byScope = new Map<string | undefined, Promise<EditorSettings>>();
  /** What a client that cannot be asked has sent by itself. */
  private pushed: Section;

  constructor(private readonly client: Client) {
    this.pushed = asSection(client.options.settings);
  }

  changed(settings?: unknown): void {
    this.pushed = { ...this.pushed, ...asSection(asSection(settings).jldoctest) };
    this.byScope.clear();
  }

  get(scopeUri: string | undefined, folder: string | undefined): Promise<EditorSettings> {
    const settings = this.byScope.get(scopeUri) ?? this.fetch(scopeUri, folder);
    this.byScope.set(scopeUri, settings);
    return settings;
  }

  private async fetch(scopeUri: string | undefined, folder: string | undefined): Promise<EditorSettings> {
    const { capabilities, connection } = this.client;
    const sections = ["jldoctest", "julia"].map((section) => ({ scopeUri, section }));
    const [own, julia]: unknown[] = capabilities.workspace?.configuration
      ? await connection.workspace.getConfiguration(sections).catch(() => [])
      : [];
    const settings = { ...this.pushed, ...asSection(own) };
    const expand = (value: unknown) => this.withVariables(value, scopeUri);
    const [juliaPath, executablePath] = await Promise.all(
      [settings.juliaPath, asSection(julia).executablePath].map(expand),
    );
    return this.read({ ...settings, juliaPath }, { executablePath }, folder);
  }

  /** Fills in `${env:NAME}` and `${config:section.key}`. */
  private async withVariables(value: unknown, scopeUri: string | undefined): Promise<unknown> {
    const { capabilities, connection, trusted } = this.client;
    if (typeof value !== "string" || !trusted) return value;
    const sections = [...value.matchAll(VARIABLE)].flatMap(([, kind, name]) => (kind === "config" ? name : []));
    const values: unknown[] =
      sections.length > 0 && capabilities.workspace?.configuration
        ? await connection.workspace
            .getConfiguration(sections.map((section) => ({ scopeUri, section })))
            .catch(() => [])
        : [];
    return value.replace(VARIABLE, (_, kind, name) =>
      String((kind === "env" ? process.env[name] : values[sections.indexOf(name)]) ?? ""),
    );
  }

  private read(own: Section, juliaExtension: Section, folder: string | undefined): EditorSettings {
    const setting = <T>(name: string, wanted: string, parse: (value: unknown) => T | undefined): T | undefined => {
      const value = own[name];
      if (value === undefined || value === null || value === "") return undefined;
      const parsed = parse(value);
      if (parsed === undefined) this.client.tell(`The setting jldoctest.${name} is ignored: it must be ${wanted}.`);
      return parsed;
    };
    const flag = (name: string) => setting(name, "true or false", (v) => (typeof v === "boolean" ? v : undefined));
    const number = (name: string, least: number, most: number) =>
      setting(name, `a number from ${least} to ${most}`, (v) =>
        typeof v === "number" && v >= least && v <= most ? v : undefined,
      );
    const text = (value: unknown) => (typeof value === "string" && value !== "" ? value : undefined);
    const locate = (path: string) =>
      resolve(folder ?? "", path.replace(/^\$\{workspaceFolder\}/, ".").replace(/^(~|\$\{userHome\})/, homedir));

    // An untrusted workspace chooses neither the executable nor its environment.
    const { trusted } = this.client;
    const julia = trusted ? (setting("juliaPath", "a path", text) ?? text(juliaExtension.executablePath)) : undefined;
    const project = trusted ? setting("project", "a path", text) : undefined;
    return {
      enable: flag("enable") ?? true,
      overrides: {
        engine: setting("engine", `one of ${ENGINE_MODES.join(", ")}`, (v) => ENGINE_MODES.find((mode) => mode === v)),
        juliaVersion: setting("juliaVersion", 'a string such as "1.10"', (v) => parseVersion(text(v) ?? "")),
        timeoutSeconds: number("timeout", 0.01, MAX_TIMEOUT_SECONDS),
        replBlocks: flag("replBlocks"),
        runMake: trusted ? flag("runMake") : undefined,
      },
      julia: julia?.replace(/^(?!["']).*?(?=\s+[+-]|$)/s, (program) =>
        /[\\/]/.test(program) ? locate(program) : program,
      ),
      project: project && locate(project),
      runJuliaOnSave: flag("runJuliaOnSave") ?? true,
      debounceMs: number("debounce", 0, 60_000) ?? DEFAULT_DEBOUNCE_MS,
      codeLens: flag("codeLens") ?? true,
      ghostText: flag("ghostText") ?? true,
    };
  }
}
