// Turns Julia functions that only do arithmetic on Int64, Float64 and Bool into JavaScript statements.
// The text is made of fixed operators, generated names and numbers; none of it is the program's.
import { withoutLines } from "../../../compile/building";
import { findTarget } from "../../../runtime/dispatch";
import { isExpr } from "../../../runtime/expr";
import { Func } from "../../../runtime/functions";
import { peekGlobal } from "../../../runtime/globals";
import { Base, type Module } from "../../../runtime/module";
import { VarargType } from "../../../runtime/types";
import { Float, Sym, sym, type Value } from "../../../runtime/values";

export type Kind = "int" | "float" | "bool";

export interface Operand {
  readonly text: string;
  readonly kind: Kind;
}

/** Thrown for anything but such arithmetic. */
export class NotArithmetic {}

function decline(): never {
  throw new NotArithmetic();
}

export function kindOfValue(value: Value | undefined): Kind | undefined {
  return typeof value === "number"
    ? "int"
    : value instanceof Float
      ? "float"
      : typeof value === "boolean"
        ? "bool"
        : undefined;
}

function literal(value: Value | undefined): Operand {
  const kind = kindOfValue(value) ?? decline();
  const plain = value instanceof Float ? value.value : (value as number | boolean);
  return { text: Object.is(plain, -0) ? "(-0)" : `(${plain})`, kind };
}

const sampleOf = ({ kind }: Operand): Value => (kind === "int" ? 1 : kind === "bool" || new Float(1));
const DEEPEST_CALL = 4;

/** Straight-line code. It runs `break` where an integer leaves the exact range or a divisor is zero. */
export class Arithmetic {
  readonly lines: string[] = [];
  private depth = 0;

  call(f: Value | undefined, args: readonly Operand[]): Operand {
    const method = f instanceof Func ? findTarget(f, args.map(sampleOf))?.method : undefined;
    if (!(f instanceof Func) || !method) decline();
    const { origin, signature } = method;
    if (!origin) return f.type.name.module === Base ? this.operation(f, args) : decline();
    const isSimple =
      origin.parameterNames.length === args.length && !origin.captured?.length && signature.variables.length === 0;
    if (!isSimple || signature.params.at(-1) instanceof VarargType || this.depth >= DEEPEST_CALL) decline();
    const parameters = new Map(origin.parameterNames.map((name, index) => [name, args[index]]));
    this.depth++;
    const result = this.expression(origin.plainBody ?? decline(), parameters, origin.module);
    this.depth--;
    return result;
  }

  private expression(code: Value, parameters: ReadonlyMap<string, Operand>, module: Module): Operand {
    const global = (name: Value) =>
      name instanceof Sym && name === sym(name.name) && !parameters.has(name.name)
        ? peekGlobal(module.binding(name.name))
        : decline();
    const each = (parts: readonly Value[]) => parts.map((part) => this.expression(part, parameters, module));
    if (code instanceof Sym) return (code === sym(code.name) && parameters.get(code.name)) || literal(global(code));
    if (isExpr(code, "block") && withoutLines(code.args).length === 1) return each(withoutLines(code.args))[0];
    if (isExpr(code, "call")) {
      const [f, args] = [global(code.args[0]), each(code.args.slice(1))];
      const isSquare = f instanceof Func && f === Base.library!.find("^") && code.args[2] === 2;
      return isSquare ? this.call(Base.library!.find("*"), [args[0], args[0]]) : this.call(f, args);
    }
    // Nothing here has an effect, so both sides of a choice may be computed.
    if (isExpr(code, "&&", "||")) {
      const [left, right] = each(code.args);
      const operator = isExpr(code, "&&") ? "&&" : "||";
      return left.kind === "bool" && right.kind === "bool"
        ? this.bind(`${left.text} ${operator} ${right.text}`, "bool")
        : decline();
    }
    if (isExpr(code, "if") && code.args.length === 3) {
      const [test, yes, no] = each(code.args);
      return test.kind === "bool" && yes.kind === no.kind
        ? this.bind(`${test.text} ? ${yes.text} : ${no.text}`, yes.kind)
        : decline();
    }
    return literal(code);
  }

  private operation(f: Func, args: readonly Operand[]): Operand {
    const { name } = f;
    if (name === "identity") return args[0];
    if (name === "!" && args[0].kind === "bool") return this.bind(`!${args[0].text}`, "bool");
    if (args.length === 0 || args.some(({ kind }) => kind === "bool")) decline();
    if (args.length > 2 && (name === "+" || name === "*"))
      return args.reduce((left, right) => this.call(f, [left, right]));
    const kind = args.every((arg) => arg.kind === "int") ? "int" : "float";
    const [a, b] = args.map(({ text }) => text);
    if (args.length === 1) {
      if (name === "-") return this.number(`-${a}`, kind);
      if (name === "abs") return this.number(`Math.abs(${a})`, kind);
      if (kind === "int" && /^is(odd|even)$/.test(name))
        return this.bind(`${a} % 2 ${name === "isodd" ? "!==" : "==="} 0`, "bool");
    } else if (args.length === 2) {
      const operator = name === "add_sum" ? "+" : name === "mul_prod" ? "*" : name;
      if (/^[-+*]$/.test(operator)) return this.number(`${a} ${operator} ${b}`, kind);
      if (name === "/") return this.number(`${a} / ${b}`, "float");
      if (/^([<>]=?|[=!]=)$/.test(name)) return this.bind(`${a} ${name} ${b}`, "bool");
      if (kind === "int" && name === "rem") return this.number(`${a} % ${b}`, kind);
      if (kind === "int" && name === "div") return this.number(`(${a} - ${a} % ${b}) / ${b}`, kind);
      if (kind === "int" && /^(min|max)$/.test(name)) return this.number(`Math.${name}(${a}, ${b})`, kind);
    }
    decline();
  }

  private number(text: string, kind: Kind): Operand {
    // Adding zero turns the -0 of JavaScript's integers into 0.
    const result = this.bind(kind === "int" ? `(${text}) + 0` : text, kind);
    if (kind === "int") this.lines.push(`if (!(Math.abs(${result.text}) <= ${Number.MAX_SAFE_INTEGER})) break;`);
    return result;
  }

  private bind(text: string, kind: Kind): Operand {
    const name = `v${this.lines.length}`;
    this.lines.push(`const ${name} = ${text};`);
    return { text: name, kind };
  }
}
