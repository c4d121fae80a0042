type Child = Node | string | false | undefined;
type Properties<Tag extends keyof HTMLElementTagNameMap> = Partial<
  Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML" | "style">
>;

/** The one way that the page builds elements. A string is always text, so data can never become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties<Tag> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = Object.assign(document.createElement(tag), properties);
  fill(created, ...children);
  return created;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(label: string, onclick: () => void, properties: Properties<"button"> = {}): HTMLButtonElement {
  return element("button", { type: "button", onclick, ...properties }, label);
}

/** A list of `[label, value]`. A present value that it lacks is added. */
export function choice<Value extends string>(
  options: readonly (readonly [string, Value])[],
  present: Value,
  choose: (value: Value) => void,
): HTMLSelectElement {
  const all = options.some(([, value]) => value === present) ? options : [[present, present] as const, ...options];
  const select = element("select", {}, ...all.map(([label, value]) => new Option(label, value)));
  select.value = present;
  select.onchange = () => choose(all[select.selectedIndex][1]);
  return select;
}

export function field(label: string, control: HTMLElement): HTMLLabelElement {
  control.ariaLabel = label;
  return element("label", { className: "field" }, element("span", {}, label), control);
}

/** A box that fills `share` of its parent's width or height. */
export function bar(share: number, dimension: "width" | "height"): HTMLElement {
  const box = element("span", { className: "bar" });
  box.style[dimension] = share > 0 ? `max(1px, ${100 * share}%)` : "0";
  return box;
}

/** Never rounds some to none, or most to all. */
export function percentage(part: number, whole: number): string {
  const rounded = Math.round((100 * part) / whole);
  return rounded === 0 && part > 0 ? "<1%" : rounded === 100 && part < whole ? ">99%" : `${rounded}%`;
}

/** Gives a function that redraws `parent` only when `key` has changed, and keeps the focus on the same control. */
export function redrawer(parent: HTMLElement): (key: unknown, draw: () => Child[]) => void {
  let drawn: string | undefined;
  const controls = () => [...parent.querySelectorAll<HTMLElement>("input, select, button")];
  return (key, draw) => {
    if (drawn === (drawn = JSON.stringify(key))) return;
    const focused = controls().findIndex((control) => control === document.activeElement);
    fill(parent, ...draw());
    controls()[focused]?.focus();
  };
}
