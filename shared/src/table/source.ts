/** Bytes that can be read at any position: a buffer here, a file in the server. */
export interface ByteSource {
  readonly size: number;
  /** Fills all of `target`, which never reaches past `size`. */
  read(target: Uint8Array, position: number): void;
}

export function bufferSource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    read: (target, position) => target.set(bytes.subarray(position, position + target.length)),
  };
}

export function readHead(source: ByteSource, length: number): Uint8Array {
  const head = new Uint8Array(Math.min(length, source.size));
  source.read(head, 0);
  return head;
}
