import { roundUp } from '../../format/geometry.js';
import type { Workspace } from '../wasm/workspace.js';

/** Room on both sides of a scratch row, for filter edges and whole-vector stores. */
const MARGIN_BYTES = 64;

/** Rows are remembered in this many slots, more than any filter reads at once. */
const SLOTS = 4;

/**
 * The rows that one stage of a conversion makes. Asking for a row runs the stage, which asks the
 * stages before it, so only a few rows of each exist at a time and they stay in cache.
 */
export class Line {
  /** Makes row `y` at `address(y)`. A source plane has none. */
  fill: ((y: number) => void) | undefined = undefined;
  /** The bytes that `fill` writes, and whether it never writes more. */
  readonly rowBytes: number;
  readonly isTidy: boolean;
  /** Whether the rows lie in a frame, which someone else places, rather than in scratch. */
  isPlane = false;
  private origin = 0;
  private stride = 0;
  private addressMask = -1;
  private slotMask = 0;
  private readonly held = new Int32Array(SLOTS);

  constructor(rowBytes: number, isTidy: boolean) {
    this.rowBytes = rowBytes;
    this.isTidy = isTidy;
  }

  /** Lets a reader hold this many neighbouring rows at once. */
  keep(rows: 2 | typeof SLOTS): void {
    this.slotMask |= rows - 1;
  }

  place(origin: number, stride: number): void {
    this.origin = origin;
    this.stride = stride;
  }

  allocateScratch(workspace: Workspace): void {
    const stride = roundUp(this.rowBytes, MARGIN_BYTES) + 2 * MARGIN_BYTES;
    this.addressMask = this.slotMask;
    this.place(workspace.allocate(stride * (this.slotMask + 1)) + MARGIN_BYTES, stride);
  }

  forget(): void {
    for (let slot = 0; slot < SLOTS; slot++) this.held[slot] = -1;
  }

  address(y: number): number {
    return this.origin + (y & this.addressMask) * this.stride;
  }

  /** The address of a row that the caller is about to make. */
  claim(y: number): number {
    this.held[y & this.slotMask] = y;
    return this.address(y);
  }

  /** The address of a row that is ready to read. */
  row(y: number): number {
    if (this.fill !== undefined && this.held[y & this.slotMask] !== y) this.fill(y);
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
