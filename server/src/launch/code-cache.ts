// V8 trusts a code cache: one that is damaged, or from another build of the same version, can crash the process.
// So a cache is used only if this very Node wrote it, for this very source, and it is whole.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import * as zlib from "node:zlib";
import { userCacheFolder } from "../user-cache";

const CHECKSUM_BYTES = 4;
const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

function checksum(data: Buffer | string): number {
  if (zlib.crc32) return zlib.crc32(data);
  // Node has that function since 20.15. A gzip stream ends in the same sum, and a length.
  return zlib.gzipSync(data, { level: 0 }).subarray(-8).readUInt32LE();
}

function identityOfNode(): string {
  const { platform, arch, versions, execPath } = process;
  // A running Node may have been upgraded away.
  const { size, mtimeMs } = fs.statSync(execPath, { throwIfNoEntry: false }) ?? { size: 0, mtimeMs: Date.now() };
  return JSON.stringify([platform, arch, versions, execPath, size, mtimeMs, cachedDataVersionTag()]);
}

/** The code cache of one bundle: the build's, beside it, or else this Node's own, in the user's cache folder. */
export class CodeCache {
  readonly builtPath: string;
  private readonly usersPath: string;
  private readonly label: Buffer;

  constructor(bundle: string, source: Buffer) {
    const node = identityOfNode();
    const nameFor = (owner: string) => `${basename(bundle, ".js")}-${checksum(owner).toString(16)}.cache`;
    this.builtPath = join(dirname(bundle), nameFor(node));
    // Named after the installation and not the source, so that an upgrade replaces the file.
    this.usersPath = join(userCacheFolder(), "code", nameFor(node + bundle));
    this.label = Buffer.from(`${node} ${checksum(source)}\n`);
  }

  read(): Buffer | undefined {
    return this.readFrom(this.builtPath) ?? this.readFrom(this.usersPath, process.getuid?.());
  }

  /** Makes room in the user's cache folder, and gives the path to write, unless nothing can be written there. */
  prepare(): string | undefined {
    const folder = dirname(this.usersPath);
    try {
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      fs.accessSync(folder, fs.constants.W_OK);
      removeOldFiles(folder);
      return this.usersPath;
    } catch {
      return undefined;
    }
  }

  /** Replaces the file in one step. A failure costs only time. */
  write(path: string, data: Buffer): void {
    const sum = Buffer.alloc(CHECKSUM_BYTES);
    sum.writeUInt32LE(checksum(data));
    const temporary = `${path}.${process.pid}${Math.random()}`;
    try {
      fs.writeFileSync(temporary, Buffer.concat([data, sum, this.label]), { flag: "wx", mode: 0o644 });
      fs.renameSync(temporary, path);
    } catch {
      tryToRemove(temporary);
    }
  }

  /** @param user Who must own the file: it is code, and a cache folder may be one that others can write to. */
  private readFrom(path: string, user?: number): Buffer | undefined {
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
      if (user !== undefined && fs.fstatSync(descriptor).uid !== user) return undefined;
      const file = fs.readFileSync(descriptor);
      // The data comes first, since V8 copies what is not aligned.
      const data = file.subarray(0, -this.label.length - CHECKSUM_BYTES);
      const isOurs = file.subarray(data.length + CHECKSUM_BYTES).equals(this.label);
      return isOurs && file.readUInt32LE(data.length) === checksum(data) ? data : undefined;
    } catch {
      return undefined;
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }
}

/** Those of a Node or an installation that is gone. One that is still in use is simply written again. */
function removeOldFiles(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const status = fs.lstatSync(join(folder, name), { throwIfNoEntry: false });
    if (status && Date.now() - status.mtimeMs > KEPT_MS) tryToRemove(join(folder, name));
  }
}

function tryToRemove(path: string): void {
  try {
    fs.unlinkSync(path);
  } catch {
    // Another run has removed it, or still has it open.
  }
}
