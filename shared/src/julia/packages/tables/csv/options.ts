// The keywords of one call of `CSV.read` or `CSV.write`.
import { isChar, isString } from "../../../base/strings/text";
import type { Keywords } from "../../../runtime/method-table";
import { printed } from "../../../runtime/output";
import { unsupported } from "../../../runtime/signals";
import type { Value } from "../../../runtime/values";

export function refuse(name: string): never {
  unsupported(`this value of CSV's keyword \`${name}\``);
}

export const asText = (name: string, value: Value): string =>
  isString(value) || isChar(value) ? printed(value) : refuse(name);

export class Options {
  /** @param known The keywords that are modelled, separated by spaces. */
  constructor(
    private readonly given: Keywords,
    known: string,
  ) {
    const unknown = [...given.keys()].find((name) => !known.split(" ").includes(name));
    if (unknown !== undefined) unsupported(`CSV's keyword \`${unknown}\``);
  }

  /** The value under any of the names that one option has had. */
  value(...names: string[]): Value | undefined {
    return names.map((name) => this.given.get(name)).find((value) => value !== undefined);
  }

  text(...names: string[]): string | undefined {
    const value = this.value(...names);
    return value === undefined ? value : asText(names[0], value);
  }

  count(...names: string[]): number | undefined {
    const value = this.value(...names);
    return value === undefined || (typeof value === "number" && value >= 0) ? value : refuse(names[0]);
  }

  flag(name: string): boolean | undefined {
    const value = this.value(name);
    return value === undefined || typeof value === "boolean" ? value : refuse(name);
  }
}
