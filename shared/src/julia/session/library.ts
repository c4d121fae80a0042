// The one place where the topics and packages are installed.
import { baseTopics } from "../base";
import { preludeTopics } from "../prelude";
import type { Catalogue } from "../registry/catalogue";
import { Registry } from "../registry/registry";
import { packages } from "../packages";
import { showTopics } from "../show";

/** The build puts the catalogue here. Run from source, the registry works it out. */
declare const BUILT_CATALOGUE: string | undefined;

let registry: Registry | undefined;

export function library(): Registry {
  if (!registry) {
    const catalogue = typeof BUILT_CATALOGUE === "undefined" ? undefined : (JSON.parse(BUILT_CATALOGUE) as Catalogue);
    registry = new Registry([...showTopics, ...baseTopics, ...preludeTopics], packages, catalogue);
    registry.install();
  }
  return registry;
}
