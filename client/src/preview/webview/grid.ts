import type { Column, CustomDataView } from "slickgrid";
import { previewLimits, type Row, type ShownColumn } from "../../../../shared/src/table/protocol";
import { formatCount } from "../../../../shared/src/wording";
import { ColumnWidths } from "./column-widths";
import { element } from "./dom";
import { cellContent, headerContent, isNumeric, rowNumberContent } from "./grid-cells";
import { LargeGrid } from "./large-grid";
import type { Model } from "./model";
import { RowCache } from "./row-cache";
import { type Place, rangeOf, type Selection } from "./selection";

export interface GridActions {
  inspect(column: number): void;
  sort(column: number): void;
  /** The active cell, or what is known of it, has changed. */
  activeChanged(): void;
}

const origin = { row: 0, column: 0 };

/** The virtual grid. Its first column numbers the rows, so a table's column `i` is the library's cell `i + 1`. */
export class Grid {
  readonly root = element("div", { className: "grid" });
  selection: Selection = { anchor: origin, active: origin };
  private readonly slick: LargeGrid;
  private readonly rows: RowCache;
  private readonly widths: ColumnWidths;
  private drawn = { layout: "", query: "" };
  /** What each header element shows. */
  private readonly headings = new WeakMap<Element, string>();

  constructor(
    parent: HTMLElement,
    private readonly model: Model,
    private readonly actions: GridActions,
    nonce: string,
  ) {
    parent.prepend(this.root);
    this.widths = new ColumnWidths(this.root);
    this.rows = new RowCache(model, (start, count) => this.showRows(start, count));
    const data: CustomDataView<Row> = {
      getLength: () => model.rowCount,
      getItem: (place) => this.rows.get(place) as Row,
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
      if (!isControl && typeof column?.id === "number") actions.sort(column.id);
    });
    this.slick.onColumnsResized.subscribe(() => {
      const [, ...shown] = this.slick.getColumns();
      this.columns.forEach((column, i) => {
        const { width = 0 } = shown[i];
        if (width !== this.widths.of(column)) this.widths.choose(column, width);
      });
    });
    this.slick.onColumnsResizeDblClick.subscribe((_, { triggeredByColumn }) => {
      const index = Number(triggeredByColumn);
      const { top, bottom } = this.slick.getViewport();
      this.widths.chooseFitting(this.columns[index], this.cellsOf(index, top, bottom - top));
      this.update();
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
    return Math.min(this.model.state?.columns.length ?? 0, previewLimits.columns);
  }

  private get columns(): ShownColumn[] {
    return this.model.state?.columns.slice(0, previewLimits.columns) ?? [];
  }

  get activeRow(): Row | undefined {
    const { row } = this.selection.active;
    return row < this.model.rowCount ? this.rows.get(row) : undefined;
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
    this.update();
  }

  private cellsOf(column: number, start: number, count: number): (string | null | undefined)[] {
    return Array.from({ length: count }, (_, i) => this.rows.get(start + i)?.cells[column]);
  }

  private resize(): void {
    if (this.root.clientWidth === 0) return;
    this.slick.resizeCanvas();
    this.showViewport();
  }

  private update(): void {
    const { state, shownQuery } = this.model;
    if (!state || this.model.failure) return;
    const { columns } = this;
    const layout = JSON.stringify([
      `${state.rowCount}`.length,
      columns.map((c) => [c.name, c.type, this.widths.of(c)]),
    ]);

    if (layout !== this.drawn.layout && columns.length > 0) {
      this.slick.changeColumns([this.numberColumn(), ...columns.map((column, i) => this.dataColumn(column, i))]);
    }

    const isNewView = JSON.stringify(shownQuery) !== this.drawn.query && !this.model.isSettling;
    const isFirstDraw = this.drawn.layout === "";
    this.drawn = { layout, query: isNewView ? JSON.stringify(shownQuery) : this.drawn.query };
    this.slick.updateRowCount();
    if (isFirstDraw) this.resize();
    const { active, anchor } = this.selection;
    if (isNewView) this.select({ row: 0, column: active.column });
    else this.select(active, anchor, false);
    this.slick.render();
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

  private dataColumn(column: ShownColumn, index: number): Column<Row> {
    return {
      id: index,
      field: "index",
      name: "",
      cssClass: isNumeric(column) ? "numeric" : "",
      width: this.widths.of(column),
      minWidth: 40,
      focusable: false,
      formatter: (_row, _cell, _value, _column, { cells }) => cellContent(cells[index]),
    };
  }

  private drawHeadings(): void {
    const { state, query } = this.model;
    const [first, last] = this.slick.renderedColumns();
    for (let index = first - 1; state && index < Math.min(last, this.columnCount); index++) {
      const header = this.slick.getHeaderColumn(index + 1);
      const slot = header.querySelector(".slick-column-name");
      const column = state.columns[index];
      const shown = JSON.stringify([column, column.missing / state.rowCount, query.sort, query.filters]);
      if (!slot || this.headings.get(header) === shown) continue;
      this.headings.set(header, shown);
      slot.replaceChildren(headerContent(state, index, query, () => this.actions.inspect(index)));
      header.ariaSort = query.sort?.column !== index ? null : query.sort.descending ? "descending" : "ascending";
    }
  }

  private showRows(start: number, count: number): void {
    this.columns.forEach((column, index) => this.widths.notice(column, this.cellsOf(index, start, count)));
    this.update();
    this.slick.invalidateRows(Array.from({ length: count }, (_, i) => start + i));
    this.slick.render();
    this.actions.activeChanged();
  }

  /** Asks for the rows in sight, and draws the headings and the part of the selection that are. */
  private showViewport(): void {
    this.drawHeadings();
    const { top, bottom } = this.slick.getRenderedRange();
    this.rows.want(top, Math.max(top, bottom));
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
