// The files that only loading a package, or running its script, brings to light.
import { attachmentsIn } from "../../../shared/src/doctest/reading/placement";
import { pathWithin } from "./paths";
import type { LoadedPackage } from "./settings";
import type { Target } from "./targets";

/** Whether the folder that was searched for a target holds the whole of its package. */
export function coversPackage({ folder, named }: Target, root: string): boolean {
  return !named && pathWithin(folder, root) !== undefined;
}

/** What Documenter would test for the package of `target`, within the folder that was searched for that. */
export function targetsOfLoaded(loaded: LoadedPackage, target: Target): Target[] {
  const { root, call, placements, modules } = loaded;
  if (target.named) return [];
  const listed = new Set(modules.flatMap(({ path, listed }) => (listed ? path.join() : [])));
  const withDocstrings = [...placements].flatMap(([path, placement]) => {
    const isOwn = pathWithin(root, path) !== undefined;
    return attachmentsIn(placement).some(({ module }) => isOwn || listed.has(module.join())) ? path : [];
  });
  return [...(call?.pages ?? []), ...withDocstrings.sort()].flatMap((path): Target | [] => {
    const { folder } = target;
    if (pathWithin(root, path) === undefined) {
      return coversPackage(target, root) ? { path, folder, named: false, documentedBy: root } : [];
    }
    return pathWithin(folder, path) === undefined ? [] : { path, folder, named: false };
  });
}
