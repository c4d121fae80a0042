/** Hiding, pinning and moving columns. */
import { withMove } from "../../../../shared/src/table/choices";
import { button, element } from "./dom";
import type { Model } from "./model";

export function moveColumn(model: Model, name: string, by: number): void {
  const names = model.shownNames;
  const target = names[names.indexOf(name) + by];
  if (by !== 0 && target !== undefined) model.choose(withMove(model.choices, name, target, model.state?.columns ?? []));
}

export function toggleColumn(model: Model, list: "hidden" | "pinned", name: string): void {
  const names = model.choices[list];
  model.choose({ [list]: names.includes(name) ? names.filter((other) => other !== name) : [...names, name] });
}

export function arrangingButtons(model: Model, name: string): HTMLElement {
  const { shownNames, choices } = model;
  const place = shownNames.indexOf(name);
  const move = (label: string, by: number, title: string) =>
    button(label, () => moveColumn(model, name, by), {
      title,
      ariaLabel: title,
      disabled: place < 0 || shownNames[place + by] === undefined,
    });
  return element(
    "div",
    { className: "arranging" },
    button(choices.pinned.includes(name) ? "Unpin" : "Pin", () => toggleColumn(model, "pinned", name)),
    button(place < 0 ? "Show" : "Hide", () => toggleColumn(model, "hidden", name), {
      disabled: place === 0 && shownNames.length === 1,
    }),
    move("←", -1, "Move left"),
    move("→", 1, "Move right"),
  );
}
