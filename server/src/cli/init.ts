import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseDocument } from "../../../shared/src/doctest/parse";
import { findFiles, languageOf } from "../check/discover";
import { causeOf, InputError } from "../check/input-error";
import { docsFolderOf, holds, pathWithin, projectTextOf, readIfPresent, shownPath } from "../check/paths";
import { CONFIGURATION_FILE, Projects } from "../check/projects";

/** What a package has, as far as it bears on its configuration. */
interface Findings {
  readonly name?: string;
  /** The folder of `make.jl`, from the root. */
  readonly docs?: string;
  readonly hasDocsProject: boolean;
  readonly hasOtherBlocks: boolean;
  /** Its docstrings have doctests that neither a script nor they themselves give the package. */
  readonly lacksSetup: boolean;
  readonly readmeHasCode: boolean;
}

export async function runInit(): Promise<void> {
  const projects = new Projects();
  const root = projects.packageRootOf(process.cwd()) ?? process.cwd();
  const path = join(root, CONFIGURATION_FILE);
  const exists = () => new InputError("It exists already, and is left as it is.", path);
  if (holds(root, CONFIGURATION_FILE)) throw exists();
  const findings = await survey(root, projects);
  try {
    writeFileSync(path, configurationFor(findings), { flag: "wx" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") throw exists();
    throw new InputError(`It cannot be written: ${causeOf(error)}.`, path);
  }
  process.stdout.write(`Wrote ${shownPath(path)}. Try it with \`jldoctest check\`.\n\n${stepsFor(findings)}`);
}

async function survey(root: string, projects: Projects): Promise<Findings> {
  const name = /^\s*name\s*=\s*"(\w+)"/m.exec(projectTextOf(root) ?? "")?.[1];
  const docs = docsFolderOf(root);
  let [hasOtherBlocks, lacksSetup] = [false, false];
  for (const file of await findFiles(root, projects)) {
    const settings = await projects.settingsFor(file);
    const { blocks, blocksNotRun } = parseDocument(readIfPresent(file) ?? "", languageOf(file) ?? "markdown", settings);
    hasOtherBlocks ||= blocksNotRun !== undefined && settings.surroundings.manual !== undefined;
    if (name === undefined || settings.surroundings.setsUpDocstrings || !pathWithin(join(root, "src"), file)) continue;
    const loadsPackage = new RegExp(`\\b(using|import)\\b.*\\b${name}\\b`);
    lacksSetup ||= blocks.some(({ label, options, meta, examples }) => {
      const isPrepared = label ?? options.setup ?? meta.setup ?? settings.surroundings.meta?.setup;
      return isPrepared === undefined && !examples.some(({ input }) => loadsPackage.test(input));
    });
  }
  return {
    name,
    docs: docs && basename(docs),
    hasDocsProject: projectTextOf(docs ?? join(root, "docs")) !== undefined,
    hasOtherBlocks,
    // Where Documenter is used, its scripts say what the doctests get.
    lacksSetup: lacksSetup && docs === undefined,
    readmeHasCode: /^```(julia|jl)\b/m.test(readIfPresent(join(root, "README.md")) ?? ""),
  };
}

function configurationFor({ name, docs, hasOtherBlocks, lacksSetup, readmeHasCode }: Findings): string {
  const sections = [
    ["# An example that cannot be checked counts as a failure.", "strict = true"],
    docs && [`# Run ${docs}/make.jl up to makedocs, so that examples get all that it sets up.`, "run-make = true"],
    hasOtherBlocks && ["# Run the @example, @repl and @setup blocks too.", "example-blocks = true"],
    lacksSetup && [
      "# The doctests in docstrings start with this.",
      "[[overrides]]",
      'files = ["src"]',
      `setup = "using ${name}"`,
    ],
    readmeHasCode && [
      "# To check the README's julia blocks as well:",
      ...["[[overrides]]", 'files = ["README.md"]', "repl-blocks = true", "julia-blocks = true"].map((it) => `# ${it}`),
    ],
  ];
  return sections.flatMap((lines) => (lines ? `${lines.join("\n")}\n` : [])).join("\n");
}

function stepsFor({ name, docs = "docs", hasDocsProject }: Findings): string {
  const develop = name === undefined ? "" : 'Pkg.develop(path="."); ';
  const [project, calls] = hasDocsProject ? [docs, develop] : [".", ""];
  return [
    "For GitHub Actions, add these steps. OWNER/jldoctest is the repository that you have jldoctest from, and REF a tag:",
    "",
    "      - uses: actions/checkout@v4",
    "      - uses: julia-actions/setup-julia@v2",
    ...(name || hasDocsProject
      ? [`      - run: julia --project=${project} -e 'using Pkg; ${calls}Pkg.instantiate()'`]
      : []),
    "      - uses: OWNER/jldoctest@REF",
    "",
  ].join("\n");
}
