// The one place where the topics and packages are installed.
import { baseTopics } from "../base";
import type { Catalogue } from "../library/catalogue";
import { Registry } from "../library/registry";
import { packages } from "../packages";
import { showTopics } from "../show";

/** The build puts the catalogue here. Run from source, the registry works it out. */
declare const BUILT_CATALOGUE: string | undefined;

let registry: Registry | undefined;

export function library(): Registry {
  if (!registry) {
    const catalogue = typeof BUILT_CATALOGUE === "undefined" ? undefined : (JSON.parse(BUILT_CATALOGUE) as Catalogue);
    registry = new Registry([...showTopics, ...baseTopics], packages, catalogue);
    registry.install();
  }
  return registry;
}
