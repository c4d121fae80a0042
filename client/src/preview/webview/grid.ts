import type { Column, CustomDataView } from "slickgrid";
import type { Row, ShownColumn } from "../../../../shared/src/table/protocol";
import { isPlain } from "../../../../shared/src/table/query";
import { isNumeric } from "../../../../shared/src/table/values";
import { formatCount } from "../../../../shared/src/wording";
import { ColumnWidths } from "./column-widths";
import { element } from "./dom";
import { isSame, type Shown } from "./follower";
import { cellContent, headerContent, rowNumberContent } from "./grid-cells";
import { LargeGrid } from "./large-grid";
import type { Model } from "./model";
import { type Place, rangeOf, type Selection } from "./selection";

export interface GridActions {
  inspect(name: string): void;
  sort(name: string): void;
  /** The active cell, or what is known of it, has changed. */
  activeChanged(): void;
}

const fittedRows = 64;
const origin = { row: 0, column: 0 };

/** The virtual grid. Its first column numbers the rows, so shown column `i` is the library's cell `i + 1`. */
export class Grid {
  readonly root = element("div", { className: "grid" });
  selection: Selection = { anchor: origin, active: origin };
  private readonly slick: LargeGrid;
  private readonly widths: ColumnWidths;
  private drawn = { layout: "", shown: undefined as Shown | undefined, question: {} };
  /** What each header element shows. */
  private readonly headings = new WeakMap<Element, { name: string; content: string }>();

  constructor(
    parent: HTMLElement,
    private readonly model: Model,
    private readonly actions: GridActions,
    nonce: string,
  ) {
    parent.prepend(this.root);
    this.widths = new ColumnWidths(this.root, model);
    model.onRows = (start, count) => this.showRows(start, count);
    const data: CustomDataView<Row> = {
      getLength: () => model.rowCount,
      getItem: (place) => model.shown?.rows.get(place) as Row,
      getItemMetadata: () => null,
    };
    this.slick = new LargeGrid(this.root, data, [this.numberColumn(), { id: 0, field: "index" }], {
      nonce,
      rowHeight: 22,
      frozenColumn: 0,
      enableHtmlRendering: false,
      enableColumnReorder: false,
      enableMouseWheelScrollHandler: false,
      invalidColumnFreezeWidthCallback: () => undefined,
      // Rows further down than this would be placed by rounded coordinates, the more so on a zoomed screen.
      maxSupportedCssHeight: 4_000_000,
      ffMaxSupportedCssHeight: 4_000_000,
    });
    // The library keeps the focus on one of two hidden elements, and only the second is used here.
    const [unused, focusHolder] = this.root.querySelectorAll<HTMLElement>(":scope > [tabindex]");
    unused.tabIndex = -1;
    Object.assign(focusHolder, { role: "application", ariaLabel: "Table. The arrow keys move between cells." });
    this.slick.onViewportChanged.subscribe(() => this.showViewport());
    this.slick.onHeaderClick.subscribe((event, { column }) => {
      const isControl = (event.target as HTMLElement).closest("button, .slick-resizable-handle");
      if (!isControl && typeof column?.id === "number") actions.sort(this.nameAt(column.id));
    });
    this.slick.onColumnsResized.subscribe(() => {
      const [, ...widths] = this.slick.getColumns().map(({ width = 0 }) => width);
      this.columns.forEach((column, i) => {
        if (widths[i] !== this.widths.of(column)) this.widths.choose(column, widths[i]);
      });
    });
    this.slick.onColumnsResizeDblClick.subscribe((_, { triggeredByColumn }) => {
      const index = Number(triggeredByColumn);
      const { top, bottom } = this.slick.getViewport();
      this.widths.chooseFitting(this.columns[index], this.cellsOf(index, top, bottom - top));
    });
    const onWheel = (event: WheelEvent) => {
      if (event.ctrlKey) return;
      event.preventDefault();
      this.slick.scrollByWheel(event);
    };
    this.root.addEventListener("wheel", onWheel, { passive: false });
    new ResizeObserver(() => this.resize()).observe(this.root);
    model.onChange(() => this.update());
  }

  get columnCount(): number {
    return this.model.columns.length;
  }

  private get columns(): ShownColumn[] {
    const { state, columns } = this.model;
    return state ? columns.map((index) => state.columns[index]) : [];
  }

  nameAt(place: number): string {
    return this.model.shownNames[place];
  }

  /** The name of the column whose heading is under a pointer. */
  headingOf({ target }: Event): string | undefined {
    const header = target instanceof Element ? target.closest(".slick-header-column") : null;
    return header ? this.headings.get(header)?.name : undefined;
  }

  get activeRow(): Row | undefined {
    const { row } = this.selection.active;
    return row < this.model.rowCount ? this.model.shown?.rows.get(row) : undefined;
  }

  get pageRows(): number {
    return Math.max(1, this.slick.getViewportRowCount() - 1);
  }

  /** The cell under a pointer. A row's number is column -1. */
  placeOf(event: MouseEvent): Place | undefined {
    const cell = this.slick.getCellFromEvent(event);
    return cell ? { row: cell.row, column: cell.cell - 1 } : undefined;
  }

  /** Places outside the table are brought to its edge. */
  select(active: Place, anchor = active, scrolls = true): void {
    const inside = ({ row, column }: Place) => ({
      row: Math.max(0, Math.min(row, this.model.rowCount - 1)),
      column: Math.max(0, Math.min(column, this.columnCount - 1)),
    });
    this.selection = { anchor: inside(anchor), active: inside(active) };
    const { row, column } = this.selection.active;
    if (scrolls && this.model.rowCount > 0) this.slick.scrollCellIntoView(row, column + 1, false);
    this.showViewport();
    this.actions.activeChanged();
  }

  /** Selects a cell of `row`, and scrolls it to the middle. */
  goTo(row: number): void {
    this.slick.scrollRowToTop(Math.max(0, row - (this.pageRows >> 1)));
    this.select({ row, column: this.selection.active.column });
  }

  focus(): void {
    this.slick.focus();
  }

  /** Widens or narrows a column, for the keyboard. */
  resizeColumn(index: number, by: number): void {
    const column = this.columns[index];
    this.widths.choose(column, this.widths.of(column) + by);
  }

  private cellsOf(column: number, start: number, count: number): (string | null | undefined)[] {
    const { shown, columns } = this.model;
    return Array.from({ length: count }, (_, i) => shown?.rows.get(start + i)?.cells[columns[column]]);
  }

  private resize(): void {
    if (this.root.clientWidth === 0) return;
    this.slick.resizeCanvas();
    this.slick.freeze(this.frozenCount());
    this.showViewport();
  }

  private update(): void {
    const { shown, state, columns: places } = this.model;
    if (!shown || !state) return;
    const { columns, drawn } = this;
    const question = isPlain(shown.asked) ? {} : shown.asked;
    const [isOtherView, isNewQuestion] = [shown !== drawn.shown, !isSame(question, drawn.question)];
    if (isOtherView) this.fitTo(isNewQuestion ? 0 : this.model.viewport[0], fittedRows);
    const layout = JSON.stringify([
      `${state.rowCount}`.length,
      places,
      columns.map((c) => [c.name, c.type, this.widths.of(c)]),
    ]);
    this.drawn = { layout, shown, question };
    if (layout !== drawn.layout && columns.length > 0) {
      this.slick.changeColumns([this.numberColumn(), ...columns.map((column, i) => this.dataColumn(column, i))]);
    }
    this.slick.freeze(this.frozenCount());
    if (isOtherView) this.slick.invalidateAllRows();
    this.slick.updateRowCount();
    if (drawn.layout === "") this.resize();
    const { active, anchor } = this.selection;
    if (isNewQuestion) this.select({ row: 0, column: active.column });
    else this.select(active, anchor, false);
    this.slick.render();
  }

  /** The pinned columns stay in sight, as far as they leave room to scroll the others. */
  private frozenCount(): number {
    const { columns } = this;
    let room = 0.7 * this.root.clientWidth - (this.slick.getColumns()[0].width ?? 0);
    const scrolls = (column: ShownColumn, place: number) =>
      place === columns.length - 1 ||
      !this.model.choices.pinned.includes(column.name) ||
      (room -= this.widths.of(column)) < 0;
    return Math.max(0, columns.findIndex(scrolls));
  }

  private numberColumn(): Column<Row> {
    return {
      id: "number",
      field: "index",
      name: "Row",
      cssClass: "row-number",
      headerCssClass: "row-number",
      width: this.widths.measure(formatCount(Math.max(this.model.state?.rowCount ?? 0, 100))) + 30,
      resizable: false,
      focusable: false,
      formatter: (_row, _cell, _value, _column, row) => rowNumberContent(row),
    };
  }

  private dataColumn(column: ShownColumn, place: number): Column<Row> {
    const index = this.model.columns[place];
    return {
      id: place,
      field: "index",
      name: "",
      cssClass: isNumeric(column.type) ? "numeric" : "",
      width: this.widths.of(column),
      minWidth: 40,
      focusable: false,
      formatter: (_row, _cell, _value, _column, { cells }) => cellContent(cells[index]),
    };
  }

  private drawHeadings(): void {
    const { state, shown, columns } = this.model;
    if (!state || !shown) return;
    const { sort, filters } = shown.query;
    for (const cell of this.slick.renderedColumns()) {
      const index = columns[cell - 1];
      const column = state.columns[index];
      const header = this.slick.getHeaderColumn(cell);
      const slot = header?.querySelector(".slick-column-name");
      const content = JSON.stringify([index, column, column?.missing / state.rowCount, sort, filters]);
      if (!column || !slot || (slot.firstChild && this.headings.get(header)?.content === content)) continue;
      this.headings.set(header, { name: column.name, content });
      slot.replaceChildren(headerContent(state, index, shown.query, () => this.actions.inspect(column.name)));
      header.ariaSort = sort?.column !== index ? null : sort.descending ? "descending" : "ascending";
    }
  }

  private fitTo(start: number, count: number): void {
    this.columns.forEach((column, place) => this.widths.notice(column, this.cellsOf(place, start, count)));
  }

  private showRows(start: number, count: number): void {
    this.fitTo(start, count);
    this.update();
    this.slick.invalidateRows(Array.from({ length: count }, (_, i) => start + i));
    this.slick.render();
    this.actions.activeChanged();
  }

  /** Asks for the rows in sight, and draws the headings and the part of the selection that are. */
  private showViewport(): void {
    this.drawHeadings();
    const { top, bottom } = this.slick.getRenderedRange();
    this.model.viewport = [top, Math.max(top, bottom)];
    void this.model.shown?.rows.want(...this.model.viewport);
    const { fromRow, toRow, fromColumn, toColumn } = rangeOf(this.selection);
    const { active } = this.selection;
    const classes: Record<number, Record<number, string>> = {};
    for (let row = Math.max(top, fromRow); row <= Math.min(bottom, toRow); row++) {
      classes[row] = {};
      for (let column = fromColumn; column <= toColumn && column < this.columnCount; column++) {
        classes[row][column] = row === active.row && column === active.column ? "current" : "chosen";
      }
    }
    this.slick.setCellCssStyles("selection", classes);
  }
}
