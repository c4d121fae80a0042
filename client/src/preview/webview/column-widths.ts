import { noChoices } from "../../../../shared/src/table/choices";
import type { ShownColumn } from "../../../../shared/src/table/protocol";
import type { Model } from "./model";

type Cells = readonly (string | null | undefined)[];

const narrowest = 40;
const widestUnasked = 360;
const widest = 900;

/** Each column's width, by its name, so that it outlasts a new reading of the file. */
export class ColumnWidths {
  private readonly ruler = document.createElement("canvas").getContext("2d");
  private readonly fitted = new Map<string, number>();
  private chosen = { of: noChoices.widths, byName: new Map<string, number>() };

  /** Measures in the font of `cells`. */
  constructor(
    cells: HTMLElement,
    private readonly model: Model,
  ) {
    const { fontSize, fontFamily } = getComputedStyle(cells);
    if (this.ruler) this.ruler.font = `${fontSize} ${fontFamily}`;
  }

  of(column: ShownColumn): number {
    const { widths } = this.model.choices;
    if (widths !== this.chosen.of) this.chosen = { of: widths, byName: new Map(widths) };
    return (
      this.chosen.byName.get(column.name) ?? this.fitted.get(column.name) ?? this.fitting(column, [], widestUnasked)
    );
  }

  choose({ name }: ShownColumn, width: number): void {
    const others = this.model.choices.widths.filter(([other]) => other !== name);
    this.model.choose({ widths: [...others, [name, Math.max(narrowest, width)]] });
  }

  chooseFitting(column: ShownColumn, cells: Cells): void {
    this.choose(column, this.fitting(column, cells, widest));
  }

  /** Text is fitted to its first rows. Other types go on widening, because a number that is cut short misleads. */
  notice(column: ShownColumn, cells: Cells): void {
    const before = this.fitted.get(column.name);
    const fitting = this.fitting(column, before !== undefined && column.type === "String" ? [] : cells, widestUnasked);
    this.fitted.set(column.name, Math.max(before ?? 0, fitting));
  }

  measure(text: string): number {
    return Math.ceil(this.ruler?.measureText(text).width ?? 8 * text.length);
  }

  private fitting({ name, label, missing }: ShownColumn, cells: Cells, most: number): number {
    const longest = cells.reduce<string>((best, cell) => (cell && cell.length > best.length ? cell : best), "");
    const heading = Math.max(1.1 * this.measure(name) + 36, 0.85 * this.measure(label) + (missing > 0 ? 78 : 0));
    return Math.ceil(Math.min(most, Math.max(44, heading, this.measure(longest.slice(0, 200))) + 20));
  }
}
