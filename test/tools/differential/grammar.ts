// Random programs from templates. In a template:
//   #int      is any expression of the sort `int`
//   #int1     is one such expression, the same wherever the template says `#int1`
//   «a b ∅»   is one of the words, where `∅` is nothing and `␣` a space

/** The inputs of one sandbox. */
export type Program = string[];

/** Only leaves are chosen at the greatest depth, so they must not lead back to their own sort. */
export interface Sort {
  readonly leaves: string[];
  readonly branches: string[];
}

export interface Family {
  readonly templates: string[];
  readonly sorts?: Record<string, Sort>;
  /** How deeply branches nest. */
  readonly depth: number;
}

/** Templates of one input each, separated by a new line or by two spaces. */
export const choices = (text: TemplateStringsArray) => text.raw[0].trim().split(/\s{2,}|\n/);

/** Templates separated by a blank line. Each line is an input, and an indented one continues the line above. */
export const scripts = (text: TemplateStringsArray) => text.raw[0].trim().split(/\n\n+/);

export const sort = (leaves: string[], branches: string[] = []): Sort => ({ leaves, branches });

/** Gives whole numbers below a bound. */
export function dice(seed: string): (bound: number) => number {
  let state = [...seed].reduce((hash, char) => Math.imul(hash ^ char.codePointAt(0), 0x01000193), 0x811c9dc5);
  return (bound) => {
    let mixed = (state = (state + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % bound;
  };
}

const BRANCH_PERCENT = 55;

export function generate(family: Family, commonSorts: Record<string, Sort>, seed: string): Program {
  const roll = dice(seed);
  const pick = (list: string[]) => list[roll(list.length)];
  const sorts = { ...commonSorts, ...family.sorts };

  function instance(name: string, depth: number): string {
    if (!sorts[name]) throw new Error(`A template names the sort "${name}", which nothing defines.`);
    const { leaves, branches } = sorts[name];
    const isBranch = depth > 0 && branches.length > 0 && roll(100) < BRANCH_PERCENT;
    return isBranch ? expand(pick(branches), depth - 1) : expand(pick(leaves), depth);
  }

  function expand(template: string, depth: number): string {
    const repeated = new Map<string, string>();
    return template
      .replace(/«(.*?)»/g, (_, words) => pick(words.split(" ")).replace("∅", "").replaceAll("␣", " "))
      .replace(/#([a-z]+)(\d?)/gi, (hole, name, number) => {
        if (!number || !repeated.has(hole)) repeated.set(hole, instance(name, depth));
        return repeated.get(hole);
      });
  }

  return expand(pick(family.templates), family.depth).split(/\n(?=\S)(?!end\b)/);
}
