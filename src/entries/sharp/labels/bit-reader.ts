/** Reads big-endian fields of any number of bits. Past the end, every bit is 0. */
export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.position >= 8 * this.bytes.length;
  }

  read(bits: number): number {
    let value = 0;
    for (const end = this.position + bits; this.position < end; this.position++) {
      const byte = this.bytes[Math.floor(this.position / 8)] ?? 0;
      value = 2 * value + ((byte >> (7 - (this.position % 8))) & 1);
    }
    return value;
  }

  flag(): boolean {
    return this.read(1) === 1;
  }

  skip(bits: number): void {
    this.position += bits;
  }
}
