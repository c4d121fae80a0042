import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { PackageSources } from "../../check/package-sources";
import { type Names, namesIn } from "./definitions";

export interface SourceNames extends Names {
  readonly document: TextDocument;
}

/** What the source files of packages define. An open document outranks the disk. */
export class PackageNames {
  private readonly packages = new Map<string, PackageSources>();
  private readonly files = new Map<string, SourceNames>();

  constructor(private readonly openText: (uri: string) => string | undefined) {}

  clear(): void {
    this.packages.clear();
  }

  of(root: string): { readonly name?: string; readonly files: readonly SourceNames[] } {
    const sources = this.packages.get(root) ?? new PackageSources(root);
    this.packages.set(root, sources);
    const files = [...sources.texts].map(([path, onDisk]) => {
      const uri = URI.file(path).toString();
      const text = this.openText(uri) ?? onDisk;
      const known = this.files.get(uri);
      if (known?.document.getText() === text) return known;
      const names = { ...namesIn(text), document: TextDocument.create(uri, "julia", 0, text) };
      this.files.set(uri, names);
      return names;
    });
    return { name: sources.name, files };
  }
}
