import { setImmediate } from "node:timers/promises";
import { TableError } from "../../../shared/src/table/dialect";
import {
  type Call,
  fileChanged,
  notOpen,
  type Params,
  type TableEvent,
  type TableRequests,
  type TableState,
} from "../../../shared/src/table/protocol";
import { messageOf } from "../../../shared/src/wording";
import { FileSource } from "./file-source";
import { FileWatch } from "./file-watch";
import { openBytes, type Opened, openText, openValue } from "./open";
import { isSameFile } from "./save";
import { TableSession } from "./session";

/** Answers the requests about one table. It holds the version on show while the next is read, and watches the file. */
export class TableReader {
  private readonly sessions = new Map<number, TableSession>();
  private watch: FileWatch | undefined;
  private path: string | undefined;

  constructor(private readonly emit: (event: TableEvent) => void) {}

  answer({ method, params }: Call<TableRequests>): unknown {
    switch (method) {
      case "open":
        return this.open(params);
      case "cancel":
        for (const session of this.sessions.values()) session.cancel(params.task);
        return null;
      case "forget":
        if (params.view === undefined) this.forget(params.version);
        else this.sessions.get(params.version ?? 0)?.forget(params.view);
        return null;
      case "close":
        for (const version of this.sessions.keys()) this.forget(version);
        this.watch?.stop();
        // Cancelled work winds up at its next pause.
        return setImmediate(null);
    }
    const session = this.sessions.get(params.version ?? 0);
    if (!session) throw new TableError(notOpen);
    switch (method) {
      case "rows":
        return session.rows(params);
      case "view":
        return session.view(params);
      case "summary":
        return session.summary(params);
      case "locate":
        return session.locate(params);
      case "copy":
        return session.copy(params);
      case "julia":
        return session.julia(params);
      case "save":
        if (this.path && isSameFile(this.path, params.path))
          throw new TableError("a view is never saved over its own file; choose another name");
        return session.save(params);
      default:
        throw new TableError(`there is no request "${method}"`);
    }
  }

  private async open(params: Params<TableRequests, "open">): Promise<TableState> {
    const { version = 0 } = params;
    this.forget(version);
    this.watch?.stop();
    let opened: Opened | undefined;
    try {
      opened = await this.read(params);
      const session = new TableSession(opened, version, this.emit);
      this.forget(version);
      this.sessions.set(version, session);
      return session.state();
    } catch (error) {
      opened?.unpacked?.dispose();
      if (messageOf(error) === fileChanged) this.watch?.expire();
      throw error;
    }
  }

  private read({ source, ...opening }: Params<TableRequests, "open">): Promise<Opened> | Opened {
    if (source.kind === "value") return openValue(source.table);
    this.path = source.path;
    if (source.kind === "text") return openText(source.text, source.encoding, opening);
    const watch = (this.watch = new FileWatch(source.path, () => this.emit({ kind: "changed" })));
    return openBytes((watch.source = new FileSource(source.path)), opening);
  }

  private forget(version = 0): void {
    this.sessions.get(version)?.dispose();
    this.sessions.delete(version);
  }
}
