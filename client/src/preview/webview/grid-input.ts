import { moveColumn } from "./arranging";
import type { Grid, GridActions } from "./grid";
import type { Model } from "./model";
import { placeAfter, rangeOf } from "./selection";

/** The keyboard, the pointer and the clipboard over the grid. */
export function bindGridInput(grid: Grid, model: Model, actions: GridActions): void {
  const revealActive = () => {
    const line = grid.activeRow?.line;
    if (line) model.revealLine(line);
  };
  const copy = (withNames: boolean) => void model.copy(rangeOf(grid.selection), withNames);

  const commandFor = ({ key, altKey, shiftKey, ctrlKey, metaKey }: KeyboardEvent): (() => void) | undefined => {
    const { active, anchor } = grid.selection;
    const isControl = ctrlKey || metaKey;
    const name = grid.nameAt(active.column);
    if (altKey && key === "ArrowDown") return () => actions.inspect(name);
    if (altKey && key === "ArrowUp") return () => actions.sort(name);
    if (altKey && shiftKey && (key === "ArrowLeft" || key === "ArrowRight")) {
      return () => {
        moveColumn(model, name, key === "ArrowLeft" ? -1 : 1);
        grid.select({ row: active.row, column: model.shownNames.indexOf(name) });
      };
    }
    if (altKey) return undefined;
    const place = placeAfter(key, isControl, active, grid.pageRows);
    if (place) return () => grid.select(place, shiftKey ? anchor : place);
    if (isControl && key.toLowerCase() === "c") return () => copy(shiftKey);
    if (isControl && key === "a")
      return () => grid.select({ row: 0, column: 0 }, { row: Infinity, column: Infinity }, false);
    if (isControl) return undefined;
    if (key === "+" || key === "-") return () => grid.resizeColumn(active.column, key === "+" ? 24 : -24);
    return key === "Enter" ? revealActive : undefined;
  };

  // Caught on the way down, before the grid library's own keys; and stopped, or the workbench would act on them too.
  const onKeyDown = (event: KeyboardEvent) => {
    const command = grid.columnCount > 0 ? commandFor(event) : undefined;
    if (command || event.key === "Tab") event.stopPropagation();
    if (command) event.preventDefault();
    command?.();
  };
  grid.root.addEventListener("keydown", onKeyDown, { capture: true });
  grid.root.addEventListener("dblclick", (event) => grid.placeOf(event) && revealActive());
  document.addEventListener("copy", (event) => {
    if (!grid.root.contains(document.activeElement)) return;
    event.preventDefault();
    copy(false);
  });

  let dragged: string | undefined;
  grid.root.addEventListener("dragstart", (event) => (dragged = grid.headingOf(event)), { capture: true });
  grid.root.addEventListener("dragend", () => (dragged = undefined));
  grid.root.addEventListener("dragover", (event) => {
    if (dragged !== undefined && grid.headingOf(event) !== undefined) event.preventDefault();
  });
  grid.root.addEventListener("drop", (event) => {
    const target = grid.headingOf(event);
    if (dragged === undefined || target === undefined) return;
    event.preventDefault();
    moveColumn(model, dragged, model.shownNames.indexOf(target) - model.shownNames.indexOf(dragged));
  });

  let isDragging = false;
  const point = (event: MouseEvent, extend: boolean) => {
    const place = grid.placeOf(event);
    if (!place) return false;
    const anchor = extend ? grid.selection.anchor : place;
    if (place.column >= 0) grid.select(place, anchor);
    else grid.select({ row: place.row, column: 0 }, { row: anchor.row, column: Infinity }, false);
    return true;
  };
  grid.root.addEventListener("mousedown", (event) => {
    isDragging = event.button === 0 && point(event, event.shiftKey);
    if (!isDragging) return;
    event.preventDefault();
    grid.focus();
  });
  grid.root.addEventListener("mouseover", (event) => {
    isDragging &&= event.buttons === 1;
    if (isDragging) point(event, true);
  });
}
