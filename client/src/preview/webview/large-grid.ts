import { type Column, SlickGrid } from "slickgrid";
import type { Row } from "../../../../shared/src/table/protocol";

/** The grid library, with what it needs for millions of rows and thousands of columns. */
export class LargeGrid extends SlickGrid<Row, Column<Row>> {
  /**
   * A table taller than an element can be is scrolled through a scaled scroll bar. The library takes any long native
   * scroll for a drag of that bar, so a quick turn of the wheel would leap thousands of rows.
   */
  scrollByWheel({ deltaX, deltaY, deltaMode, shiftKey }: WheelEvent): void {
    const unit = [1, this.getRowHeight(), this.viewportH][deltaMode];
    const [across, down] = shiftKey && deltaX === 0 ? [deltaY, 0] : [deltaX, deltaY];
    this._viewportScrollContainerX.scrollLeft += across * unit;
    this.scrollTo(Math.round(this.scrollTop + this.offset + down * unit));
    this.render();
  }

  /** The columns in or near sight, but for the first. */
  renderedColumns(): number[] {
    const { leftPx, rightPx } = this.getRenderedRange();
    const isInSight = (i: number) => this.columnPosRight[i] >= leftPx && this.columnPosLeft[i] <= rightPx;
    return [...this.columns.keys()].filter((i) => i > 0 && (i <= this.frozenCount || isInSight(i)));
  }

  /** Keeps `count` columns after the first from scrolling. */
  freeze(count: number): void {
    if (count !== this.frozenCount) this.setOptions({ frozenColumn: count });
  }

  private get frozenCount(): number {
    return this.getOptions().frozenColumn ?? 0;
  }

  /** Takes new widths and classes without building the header again, if the count of columns is the same. */
  changeColumns(columns: Column<Row>[]): void {
    if (this.frozenCount >= columns.length - 1) this.freeze(0);
    if (columns.length !== this.columns.length) return this.setColumns(columns);
    columns.forEach((column, i) => Object.assign(this.columns[i], column));
    this.reRenderColumns(true);
  }

  /** The library's own measures each header between two writes, which lays the page out once for every column. */
  protected override applyColumnHeaderWidths(): void {
    if (!this.initialized) return;
    const headers = this._headers.flatMap((part) => [...part.children] as HTMLElement[]);
    headers.forEach(
      ({ style }, i) => (style.width = `${(this.columns[i]?.width ?? 0) - this.headerColumnWidthDiff}px`),
    );
    this.updateColumnCaches();
  }
}
