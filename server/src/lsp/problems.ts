import type { Diagnostic } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { diagnostics, foreignDiagnostic } from "./diagnostics";
import { type Client, keyOf } from "./lsp-client";
import type { CheckedPage } from "./page";

interface Own {
  readonly uri: string;
  readonly version?: number;
  readonly diagnostics: readonly Diagnostic[];
}

/** Publishes the diagnostics of each file: its own, and those that checks of other files have found in it. */
export class Problems {
  private readonly own = new Map<string, Own>();
  /** By the file whose check found them. */
  private readonly foreign = new Map<string, readonly { readonly key: string; readonly diagnostic: Diagnostic }[]>();
  private readonly sent = new Map<string, string>();

  constructor(private readonly client: Client) {}

  show(page: CheckedPage): void {
    const { uri, version } = page.document;
    const key = keyOf(uri);
    this.own.set(key, { uri, version: page.opened ? version : undefined, diagnostics: diagnostics(page, this.client) });
    const found = page.problemsElsewhere.map((it) => ({
      key: URI.file(it.file).toString(),
      diagnostic: foreignDiagnostic(it),
    }));
    const earlier = this.foreign.get(key) ?? [];
    if (found.length > 0) this.foreign.set(key, found);
    else this.foreign.delete(key);
    this.publish(key, page.opened);
    for (const other of new Set([...earlier, ...found].map((it) => it.key))) this.publish(other);
  }

  withdraw(uri: string): void {
    const key = keyOf(uri);
    const [own, earlier = []] = [this.own.get(key), this.foreign.get(key)];
    this.foreign.delete(key);
    if (own) this.own.set(key, { uri: own.uri, diagnostics: [] });
    for (const other of new Set([key, ...earlier.map((it) => it.key)])) this.publish(other);
    this.own.delete(key);
  }

  private publish(key: string, evenIfSame = false): void {
    const { uri = key, version, diagnostics: own = [] } = this.own.get(key) ?? {};
    const found = [...this.foreign.values()].flat().filter((it) => it.key === key);
    const distinct = new Map(found.map(({ diagnostic }) => [JSON.stringify(diagnostic), diagnostic]));
    const all = [...distinct.values(), ...own];
    const text = JSON.stringify(all);
    if (!evenIfSame && text === (this.sent.get(key) ?? "[]")) return;
    if (all.length > 0) this.sent.set(key, text);
    else this.sent.delete(key);
    this.client.background(this.client.connection.sendDiagnostics({ uri, version, diagnostics: all }));
  }
}
