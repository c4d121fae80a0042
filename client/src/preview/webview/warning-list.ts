import { previewLimits } from "../../../../shared/src/table/protocol";
import { flagDescriptions } from "../../../../shared/src/table/row-flags";
import type { Warning } from "../../../../shared/src/table/warning";
import { formatCount } from "../../../../shared/src/wording";
import { chipsOf } from "./chips";
import { button, element, redrawer } from "./dom";
import type { Model } from "./model";

/** Each warning, with its fixes and a way to its line. */
export function createWarningList(model: Model): HTMLElement {
  const root = element("ul", { className: "warnings", ariaLabel: "Warnings" });
  const redraw = redrawer(root);
  const link = (label: string, action: () => void) => button(label, action, { className: "link" });
  const item = ({ kind, message, line, fixes = [] }: Warning) =>
    element(
      "li",
      {},
      message,
      ...fixes.map(({ label, overrides }) => link(label, () => model.override(overrides))),
      kind in flagDescriptions && link("Show flagged rows", () => model.ask({ flaggedOnly: true })),
      line !== undefined && !model.state?.isPacked && link(`Open line ${line}`, () => model.revealLine(line)),
    );
  model.onChange(() => {
    const { warnings = [], error, columns = [] } = model.state ?? {};
    const isTooWide = columns.length > previewLimits.columns;
    const setAside = chipsOf(model).filter(({ obstacle }) => obstacle);
    redraw([warnings, error, isTooWide, setAside], () => [
      ...setAside.map(({ label, obstacle }) => element("li", {}, `${label} is not applied: ${obstacle}.`)),
      error !== undefined && element("li", {}, `Reading stopped before the end: ${error}.`),
      isTooWide && element("li", {}, `The grid shows the first ${formatCount(previewLimits.columns)} columns.`),
      ...warnings.map(item),
    ]);
  });
  return root;
}
