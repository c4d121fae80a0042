// World ages: running code sees only what was defined before its top-level statement, or its `eval`, began.
import type { Binding } from "./module";
import { has } from "./version-table";
import { sandboxState, world } from "./world";

/** A global that `eval` defined, with the state of it that is out of view at present. */
interface YoungBinding {
  readonly binding: Binding;
  readonly age: number;
  other: Pick<Binding, "value" | "unknownBecause">;
}

const youngBindings = sandboxState((): YoungBinding[] => []);

function setAge(age: number): void {
  if (age === world.age) return;
  for (const table of world.changedTables) table.forget();
  const [older, newer] = [Math.min(age, world.age), Math.max(age, world.age)];
  const crossed = youngBindings().filter((each) => older < each.age && each.age <= newer);
  for (const each of age < world.age ? crossed.reverse() : crossed) {
    const { value, unknownBecause } = each.binding;
    Object.assign(each.binding, each.other);
    each.other = { value, unknownBecause };
  }
  world.age = age;
}

export const catchUp = (): void => setAge(world.latestAge);

/** For a definition, which the top-level code that makes it sees at once. */
export function beginAge(): number {
  catchUp();
  return (world.age = ++world.latestAge);
}

/** Runs `body` in another age, and then returns to the present one. */
export function inAge<T>(age: number, body: () => T): T {
  const before = world.age;
  setAge(age);
  try {
    return body();
  } finally {
    setAge(before);
  }
}

/** Called before a global is declared, or a constant redefined. Where globals have ages, older code must not see that. */
export function noteDeclaration(binding: Binding): void {
  if (world.evalDepth === 0 || !has("bindingPartitions")) return;
  const age = beginAge();
  const value = binding.isConst ? binding.value : undefined;
  const unknownBecause = value === undefined ? `\`${binding.name}\` is newer than the running code` : undefined;
  youngBindings().push({ binding, age, other: { value, unknownBecause } });
}
