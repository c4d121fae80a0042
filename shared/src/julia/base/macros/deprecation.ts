// `@deprecate`. Its warning is printed only where Julia was started with `--depwarn=yes`, as tests are.
import { block, callBase, definedName, isHeader } from "../../registry/code";
import { procedure, topic } from "../../registry/definitions";
import { esc, macro, template } from "../../registry/macros";
import { expr } from "../../runtime/expr";
import { printed, stderr } from "../../runtime/output";
import { unsupported } from "../../runtime/signals";
import { nothing, Sym, type Value } from "../../runtime/values";
import { has } from "../../runtime/version-table";
import { vary } from "../../runtime/world";

function warn(message: Value, _caller: Value, isForced: boolean): void {
  if (isForced || !has("quietDeprecations")) unsupported("the place that a deprecation warning names");
  const run = vary("guess", "whether deprecations are reported");
  if (run > 0) stderr.write(`┌ Warning: ${printed(message)}\n${String(run).repeat(run)}\n`);
}

function deprecate(old: Value, replacement: Value, isExported: Value): Value {
  if (!(old instanceof Sym || isHeader(old))) unsupported("this form of `@deprecate`");
  const parts = { old, replacement };
  const [header, body] =
    old instanceof Sym
      ? ["$old(args...)", "$replacement(args...)"].map((code) => template(code, parts))
      : [old, replacement];
  const warning = callBase(
    "depwarn",
    `\`${printed(old)}\` is deprecated, use \`${printed(replacement)}\` instead.`,
    nothing,
  );
  const name = definedName(header);
  return esc(
    block(isExported === true && name ? expr("export", name) : nothing, expr("function", header, block(warning, body))),
  );
}

export const deprecation = topic("Base", () => [
  procedure("depwarn(message, caller; force::Bool=false)", warn),
  macro("@deprecate(old, replacement)", (old, replacement) => deprecate(old, replacement, true)),
  macro("@deprecate(old, replacement, isExported::Bool)", deprecate),
]);
