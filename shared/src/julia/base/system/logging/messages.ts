// `@info` and its kin.
import { intrinsic } from "../../../registry/code";
import { topic } from "../../../registry/definitions";
import { esc, macro, type MacroSite } from "../../../registry/macros";
import { apply, builtInFunction, call, lazyBuiltIn } from "../../../runtime/calls";
import { expr, Expr, isExpr } from "../../../runtime/expr";
import { elementsOf } from "../../../runtime/iteration";
import { printed } from "../../../runtime/output";
import { truth } from "../../../runtime/protocols";
import { JuliaError, unsupported } from "../../../runtime/signals";
import { nothing, Struct, sym, Sym, Tuple, type Value } from "../../../runtime/values";
import { sandboxState, vary } from "../../../runtime/world";
import { aliases } from "../../aliases";
import { LEVELS, logLevel } from "./levels";
import { loggerFor } from "./loggers";
import { Printer } from "./printers";

const shouldLog = builtInFunction("CoreLogging.shouldlog");
const handleMessage = lazyBuiltIn("CoreLogging.handle_message");

const expansions = sandboxState(() => ({ count: 0 }));

/** Julia's is a hash of the message. Only a logger of the program's own can see it. */
function identifierOf(site: number, logger: Value): Sym {
  const run = logger instanceof Printer && !logger.formatter ? 0 : vary("arbitrary", "the identifier of a log message");
  return sym(`Main_${String(run).repeat(4)}${site.toString(16).padStart(4, String(run))}`);
}

const PLACE = ["_module", "_group", "_id", "_file", "_line"];
export const thunk = (code: Value): Value => expr("->", expr("tuple"), esc(code));

/** `x`, `key = value` or `pairs...`, as a keyword argument. */
function asKeyword(item: Value): Expr {
  if (isExpr(item, "...")) return item;
  if (!isExpr(item, "=", "kw")) return expr("kw", item instanceof Sym ? item : sym(printed(item)), item);
  return item.args[0] instanceof Sym ? expr("kw", ...item.args) : unsupported("this key of a log message");
}

/** @param level Code that gives a `LogLevel`. */
function logMessage(level: Value, message: Value, items: Value[], { module, source }: MacroSite): Value {
  const keywords = items.map(asKeyword);
  const given = (name: string) => keywords.find(({ head, args }) => head === "kw" && args[0] === sym(name));
  const place = PLACE.map(given);
  const [site, file] = [expansions().count++, printed(source.file)];

  const log = (at: Value, readPlace: Value, readMessage: Value) => {
    const logger = loggerFor(at);
    if (logger === undefined) return nothing;
    try {
      const written = (call(readPlace) as Tuple).items;
      const usual = [
        module,
        groupOf(place[3] ? printed(written[3]) : file),
        identifierOf(site, logger),
        file,
        source.line,
      ];
      const [from, group, id, ...position] = written.map((each, index) => (place[index] ? each : usual[index]));
      if (!truth(shouldLog(logger, at, from, group, id))) return nothing;
      const [text, values] = (call(readMessage) as Tuple).items;
      const named = elementsOf(builtInFunction("pairs")(values)).map((each) => (each as Struct).fields);
      apply(
        handleMessage(),
        [logger, at, text, from, group, id, ...position],
        new Map(named.map(([key, value]) => [(key as Sym).name, value])),
      );
    } catch (thrown) {
      throw thrown instanceof JuliaError ? unsupported("an exception inside a log message") : thrown;
    }
    return nothing;
  };
  const values = expr("tuple", expr("parameters", ...keywords.filter((each) => !place.includes(each))));
  return intrinsic(
    log,
    esc(level),
    thunk(expr("tuple", ...place.map((each) => each?.args[1] ?? nothing))),
    thunk(expr("tuple", message, values)),
  );
}

const groupOf = (file: string) => sym(file.replace(/^.*\//, "").replace(/(?<=.)\.[^.]*$/, ""));

export const logMacros = topic("Base", () =>
  (["Debug", "Info", "Warn", "Error"] as const).map((name) =>
    macro(`@${name.toLowerCase()}(message, items...)`, (message: Value, items: Value[], site: MacroSite) =>
      logMessage(logLevel(LEVELS[name]), message, items, site),
    ),
  ),
);

export const generalLogMacro = topic("Base.CoreLogging", () => [
  aliases("@debug @info @warn @error"),
  macro("@logmsg(level, message, items...)", logMessage),
]);
