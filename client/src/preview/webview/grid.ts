import { type Column, type CustomDataView, SlickGrid } from "slickgrid";
import { previewLimits, type Row } from "../../../../shared/src/table/protocol";
import { formatCount } from "../../../../shared/src/table/warning";
import { element, fill } from "./dom";
import {
  cellContent,
  fittingWidth,
  headerContent,
  isNumeric,
  measureLike,
  rowNumberContent,
  textWidth,
} from "./grid-cells";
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
  private readonly slick: SlickGrid<Row, Column<Row>>;
  private readonly rows: RowCache;
  /** By column name, so that they outlast a new reading of the file. */
  private readonly widths = new Map<string, number>();
  private drawn = { layout: "", headings: "", query: "" };

  constructor(
    parent: HTMLElement,
    private readonly model: Model,
    private readonly actions: GridActions,
    nonce: string,
  ) {
    parent.prepend(this.root);
    this.rows = new RowCache(model, (start, count) => this.showRows(start, count));
    const data: CustomDataView<Row> = {
      getLength: () => model.rowCount,
      getItem: (place) => this.rows.get(place) as Row,
      getItemMetadata: () => null,
    };
    this.slick = new SlickGrid<Row, Column<Row>>(
      this.root,
      data,
      [this.numberColumn(), { id: "none", field: "index" }],
      {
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
      },
    );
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
      this.slick.getColumns().forEach(({ id, width = 0 }) => typeof id === "number" && this.setWidth(id, width));
    });
    this.slick.onColumnsResizeDblClick.subscribe((_, { triggeredByColumn }) => {
      this.fit(Number(triggeredByColumn), 900);
      this.update();
    });
    new ResizeObserver(() => this.resize()).observe(this.root);
    model.onChange(() => this.update());
  }

  get columnCount(): number {
    return Math.min(this.model.state?.columns.length ?? 0, previewLimits.columns);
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

  focus(): void {
    this.slick.focus();
  }

  /** Widens or narrows a column, for the keyboard. */
  resizeColumn(column: number, by: number): void {
    this.setWidth(column, Math.max(40, (this.slick.getColumns()[column + 1].width ?? 0) + by));
    this.update();
  }

  private setWidth(column: number, width: number): void {
    const name = this.model.state?.columns[column]?.name;
    if (name !== undefined) this.widths.set(name, width);
  }

  private fit(index: number, most: number): void {
    const { top, bottom } = this.slick.getViewport();
    const column = this.model.state?.columns[index];
    const rows = Array.from({ length: Math.max(bottom - top, 64) }, (_, i) => this.rows.get(top + i) ?? []).flat();
    if (column)
      this.setWidth(
        index,
        fittingWidth(
          column,
          rows.map(({ cells }) => cells[index]),
          most,
        ),
      );
  }

  private resize(): void {
    if (this.root.clientWidth === 0) return;
    this.slick.resizeCanvas();
    this.showViewport();
  }

  private update(): void {
    const { state, query, shownQuery } = this.model;
    if (!state || this.model.failure) return;
    const columns = state.columns.slice(0, this.columnCount);
    const layout = JSON.stringify([
      `${state.rowCount}`.length,
      columns.map((c) => [c.name, c.type, this.widths.get(c.name)]),
    ]);
    const headings = JSON.stringify([layout, state.rowCount, columns, query.sort, query.filters]);
    if (layout !== this.drawn.layout && columns.length > 0) {
      this.slick.setColumns([this.numberColumn(), ...columns.map((_, index) => this.dataColumn(index))]);
    }
    if (headings !== this.drawn.headings) this.drawHeadings();
    const isNewView = JSON.stringify(shownQuery) !== this.drawn.query && !this.model.isSettling;
    const isFirstDraw = this.drawn.layout === "";
    this.drawn = { layout, headings, query: isNewView ? JSON.stringify(shownQuery) : this.drawn.query };
    this.slick.updateRowCount();
    if (isFirstDraw) this.resize();
    const { active, anchor } = this.selection;
    if (isNewView) this.select({ row: 0, column: active.column });
    else this.select(active, anchor, false);
    this.slick.render();
  }

  private numberColumn(): Column<Row> {
    measureLike(this.root);
    return {
      id: "number",
      field: "index",
      name: "Row",
      cssClass: "row-number",
      headerCssClass: "row-number",
      width: textWidth(formatCount(Math.max(this.model.state?.rowCount ?? 0, 100))) + 30,
      resizable: false,
      focusable: false,
      formatter: (_row, _cell, _value, _column, row) => rowNumberContent(row),
    };
  }

  private dataColumn(index: number): Column<Row> {
    const column = this.model.state?.columns[index];
    return {
      id: index,
      field: "index",
      name: "",
      cssClass: column && isNumeric(column) ? "numeric" : "",
      width: column && (this.widths.get(column.name) ?? fittingWidth(column, [], 360)),
      minWidth: 40,
      focusable: false,
      formatter: (_row, _cell, _value, _column, { cells }) => cellContent(cells[index]),
    };
  }

  private drawHeadings(): void {
    const { state, query } = this.model;
    for (let index = 0; state && index < this.columnCount; index++) {
      const header = this.slick.getHeaderColumn(index + 1);
      const slot = header.querySelector(".slick-column-name");
      if (slot)
        fill(
          slot,
          headerContent(state, index, query, () => this.actions.inspect(index)),
        );
      header.ariaSort = query.sort?.column !== index ? null : query.sort.descending ? "descending" : "ascending";
    }
  }

  private showRows(start: number, count: number): void {
    const columns = this.model.state?.columns.slice(0, this.columnCount) ?? [];
    const unfitted = columns.flatMap(({ name }, index) => (this.widths.has(name) ? [] : [index]));
    for (const index of unfitted) this.fit(index, 360);
    if (unfitted.length > 0) this.update();
    this.slick.invalidateRows(Array.from({ length: count }, (_, i) => start + i));
    this.slick.render();
    this.actions.activeChanged();
  }

  /** Asks for the rows in sight, and paints the part of the selection that is. */
  private showViewport(): void {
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
