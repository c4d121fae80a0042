import { checkDocument, type CheckOptions } from "../../shared/src/doctest/check";
import type { Engine, Outcome, Printed, SandboxRequest, Step } from "../../shared/src/doctest/engine";
import type { Language, Surroundings } from "../../shared/src/doctest/model";
import { parseDocument } from "../../shared/src/doctest/parse";
import type { Runner } from "../../shared/src/doctest/runner";

export type Answer = string | Partial<Printed> | Outcome;
export type Script = (step: Step, request: SandboxRequest) => Answer;

export const echo: Script = ({ kind, code }) => (kind === "setup" ? "" : code);

/** A runner whose engine answers from a script, and keeps what it was asked. */
export function scriptedRunner(script: Script = echo, more: Partial<Runner> = {}) {
  const requests: SandboxRequest[] = [];
  const engine: Engine = {
    name: "embedded",
    async run(request) {
      requests.push(request);
      return request.steps.map((step) => {
        const answer = script(step, request);
        const given = typeof answer === "string" ? { text: answer } : answer;
        return { kind: "printed", text: "", threw: false, ...given } as Outcome;
      });
    },
  };
  const runner: Runner = {
    version: { major: 1, minor: 12 },
    versionGuessed: false,
    embeddedOnly: true,
    check: (attempt) => attempt.run(engine),
    ...more,
  };
  return { runner, engine, requests };
}

export function block(body: string, info = "jldoctest") {
  return `\`\`\`${info}\n${body}\n\`\`\`\n`;
}

type Options = CheckOptions & { language?: Language; surroundings?: Partial<Surroundings>; runner?: Runner };

export async function check(text: string, script: Script = echo, options: Options = {}) {
  const document = parseDocument(text, options.language ?? "markdown");
  const { runner, requests } = scriptedRunner(script);
  const surroundings = { directory: "/", timeoutMs: 1000, ...options.surroundings };
  const { results, problems } = await checkDocument(document, surroundings, options.runner ?? runner, options);
  return { document, results, problems, requests, statuses: results.map((result) => result.status) };
}
