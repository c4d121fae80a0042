import { builtIn } from "../../../runtime/calls";
import { findTarget } from "../../../runtime/dispatch";
import { unsupported } from "../../../runtime/signals";
import type { Value } from "../../../runtime/values";
import { has } from "../../../runtime/version-table";

/** Given what cannot be iterated, later releases fail in `length` or in `iterate`, as each function happens to ask. */
export function requireIterable(collection: Value): void {
  if (has("lengthAskedFirst") && !findTarget(builtIn("iterate"), [collection]))
    unsupported("the error for what cannot be iterated");
}
