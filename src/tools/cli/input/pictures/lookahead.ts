export type ByteChunks = AsyncIterator<Uint8Array> | Iterator<Uint8Array>;

/** The unread start of an input, which grows only as far as it is looked into. */
export class Lookahead {
  bytes: Buffer = Buffer.alloc(0);
  /** Starts where `bytes` does, and has space for more. */
  private room: Buffer = this.bytes;

  constructor(private readonly chunks: ByteChunks) {}

  /** An input that has been read to its end. */
  static of(bytes: Buffer): Lookahead {
    return Object.assign(new Lookahead([].values()), { bytes });
  }

  /** Reads until there are `count` bytes. False if the input ends first. */
  async has(count: number): Promise<boolean> {
    while (this.bytes.length < count) {
      const { done, value } = await this.chunks.next();
      if (done) return false;
      const length = this.bytes.length + value.length;
      if (length > this.room.length) {
        this.room = Buffer.allocUnsafe(2 * length);
        this.room.set(this.bytes);
      }
      this.room.set(value, this.bytes.length);
      this.bytes = this.room.subarray(0, length);
    }
    return true;
  }

  /** The input from `offset` on, to look into. Nothing may be taken from either meanwhile. */
  from(offset: number): Lookahead {
    const view = Lookahead.of(this.bytes.subarray(offset));
    view.has = async (count) => {
      const has = await this.has(offset + count);
      view.bytes = this.bytes.subarray(offset);
      return has;
    };
    return view;
  }

  text(at: number, length: number): string {
    return this.bytes.toString('latin1', at, at + length);
  }

  /** Removes up to `count` bytes, which later reads leave as they are. */
  async take(count: number): Promise<Buffer> {
    await this.has(count);
    const taken = this.bytes.subarray(0, count);
    this.bytes = this.bytes.subarray(taken.length);
    this.room = this.room.subarray(taken.length);
    return taken;
  }
}
