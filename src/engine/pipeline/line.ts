import { nextPowerOfTwo, roundUp } from '../../format/size.js';
import type { Workspace } from '../wasm/workspace.js';

/** Room on both sides of a scratch row, for filter edges and whole-vector stores. */
const MARGIN_BYTES = 64;

/** Makes row `y` at the address `target`. */
export type Fill = (target: number, y: number) => void;

/**
 * The rows that one stage of a conversion makes. Asking for a row runs the stage, which asks the
 * stages before it, so only a few rows of each exist at a time and they stay in cache.
 */
export class Line {
  /** Makes a row. A line whose rows are already in memory, such as a converter's input, has none. */
  fill: Fill | undefined = undefined;
  /** The bytes of each row that `fill` writes. It never writes more. */
  readonly rowBytes: number;
  /** Whether the rows lie in a frame, which someone else places, rather than in scratch. */
  isPlane = false;
  /** Set if a stage writes outside these rows, so that they can't be made directly in the target. */
  staysScratch = false;
  /** How many rows its stage makes at a time. A reader's rows may straddle two such blocks. */
  blockRows = 1;
  /** The rows that must exist at once. */
  depth = 1;
  /** Set where this line only shows the rows of another, in another order. */
  view: { line: Line; rowOf: (y: number) => number; offset: number } | undefined = undefined;
  /** Set where this line is another with its bytes swapped, which a reader may take instead. */
  beforeSwap?: Line;
  /** Set where its stage can make the same rows with their bytes swapped. */
  swapped?: () => Line;
  stride = 0;
  /** Writes the rows from `first` up to `end` into a plane in one call. The whole source must be in memory. */
  writeRows: ((plane: Line, first: number, end: number) => void) | undefined = undefined;
  private origin = 0;
  private addressMask = -1;
  private slotMask = 0;
  private readonly held = [-1];

  constructor(rowBytes: number) {
    this.rowBytes = rowBytes;
  }

  /** Says where row 0 is, or would be. */
  place(origin: number, stride: number): void {
    this.origin = origin;
    this.stride = stride;
  }

  /** Keeps track of the last `rows` rows that were made. `rows` is a power of two. */
  remember(rows: number): void {
    while (this.held.length < rows) this.held.push(-1);
    this.slotMask = rows - 1;
  }

  /** Places the line in a ring buffer of `rows` rows, which is a power of two. */
  placeRing(origin: number, stride: number, rows: number): void {
    this.remember(rows);
    this.addressMask = rows - 1;
    this.place(origin, stride);
  }

  allocateScratch(workspace: Workspace): void {
    const stride = roundUp(this.rowBytes, MARGIN_BYTES) + 2 * MARGIN_BYTES;
    const rows = nextPowerOfTwo(this.depth);
    this.placeRing(workspace.allocate(stride * rows) + MARGIN_BYTES, stride, rows);
  }

  forget(): void {
    for (let slot = 0; slot <= this.slotMask; slot++) this.held[slot] = -1;
  }

  address(y: number): number {
    // The shift keeps it an integer in JavaScriptCore, which is slow to call a kernel with a double.
    return (this.origin + (y & this.addressMask) * this.stride) >>> 0;
  }

  /** The address of a row that the caller is about to make. */
  claim(y: number): number {
    this.held[y & this.slotMask] = y;
    return this.address(y);
  }

  /** The address of a row that is ready to read. */
  row(y: number): number {
    if (this.view !== undefined) return this.view.line.row(this.view.rowOf(y)) + this.view.offset;
    if (this.fill !== undefined && this.held[y & this.slotMask] !== y) this.fill(this.claim(y), y);
    return this.address(y);
  }
}

/** One channel within a line's rows. */
export interface Samples {
  line: Line;
  offset: number;
  step: number;
  bytes: number;
  /** How to get the value out of a 16-bit word that holds more, or may. */
  field?: Field;
}

/** The value is `min((word >> shift) & mask, maximum)`. */
export interface Field {
  shift: number;
  mask: number;
  maximum: number;
}

/** The samples of a line that holds nothing else. */
export function tightSamples(line: Line, bytes: number): Samples {
  return { line, offset: 0, step: bytes, bytes };
}

/** The channels at these offsets in a line of pixels of four bytes. */
export function bytesOfPixels(line: Line, offsets: number[]): Samples[] {
  return offsets.map((offset) => ({ line, offset, step: 4, bytes: 1 }));
}
