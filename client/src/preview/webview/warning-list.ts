import { previewLimits } from "../../../../shared/src/table/protocol";
import { flagDescriptions } from "../../../../shared/src/table/row-flags";
import type { Warning } from "../../../../shared/src/table/warning";
import { formatCount } from "../../../../shared/src/wording";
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
      line !== undefined && link(`Open line ${line}`, () => model.attempt(model.host.call("revealLine", { line }))),
    );
  model.onChange(() => {
    const { warnings = [], error, columns = [] } = (!model.failure && model.state) || {};
    const isTooWide = columns.length > previewLimits.columns;
    redraw([warnings, error, isTooWide], () => [
      error !== undefined && element("li", {}, `Reading stopped before the end: ${error}.`),
      isTooWide && element("li", {}, `The grid shows the first ${formatCount(previewLimits.columns)} columns.`),
      ...warnings.map(item),
    ]);
  });
  return root;
}
