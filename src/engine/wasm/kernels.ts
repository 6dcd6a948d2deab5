type Pointer = number;

/** A kernel over one row, or over two that share chroma. See `assembly/` for the row order. */
export type RowKernel = (params: Pointer, width: number, ...rows: Pointer[]) => void;

type MatrixKernel = (
  params: Pointer,
  target: Pointer,
  count: number,
  first: Pointer,
  second: Pointer,
  third: Pointer,
) => number;

export type Subsampling = '420' | '422' | '444';

type FusedName =
  | `forward${Subsampling}${'' | 'Packed' | 'Flexible' | 'Exact'}`
  | `inverse${Subsampling}${'' | 'Exact'}`
  | `inverse${'Pairs' | 'Deep' | 'DeepHalved' | 'Lut'}`
  | 'forwardLut';

/** The exports of `assembly/index.ts`. */
export interface Kernels extends Record<FusedName, RowKernel> {
  copyRow(target: Pointer, source: Pointer, bytes: number): void;
  copyElements(target: Pointer, step: number, source: Pointer, bytes: number, count: number): void;
  shuffleRow(params: Pointer, target: Pointer, bytes: number, ...taps: Pointer[]): void;
  zipBytes(target: Pointer, count: number, first: Pointer, second: Pointer): void;
  zipWords(
    target: Pointer,
    count: number,
    first: Pointer,
    second: Pointer,
    sampleBytes: number,
    maximum: number,
    factor: number,
  ): void;
  adjustWords(
    target: Pointer,
    count: number,
    source: Pointer,
    step: number,
    shift: number,
    maximum: number,
    factor: number,
  ): void;
  pickBytes(target: Pointer, count: number, source: Pointer, step: number): void;
  blendRows(target: Pointer, count: number, ...rowsAndWeights: number[]): void;
  doubleRow(target: Pointer, row: Pointer, count: number, bilinear: number, cosited: number): void;
  halveRow(target: Pointer, row: Pointer, count: number, cosited: number): void;
  matrixLut: MatrixKernel;
  matrixSimd: MatrixKernel;
  rescaleSimd: RowKernel;
  fillTable(
    table: Pointer,
    count: number,
    start: bigint,
    step: bigint,
    stepFraction: number,
    keep: bigint,
  ): void;
  sumPartialProducts(
    tables: Pointer,
    words: Pointer,
    first: Pointer,
    second: Pointer,
    third: Pointer,
    step: number,
    count: number,
  ): void;
  roundWords(words: Pointer, count: number, fractionBits: number): void;
  saturateWords(words: Pointer, count: number, lowest: number, highest: number): void;
  wrapWords(words: Pointer, count: number, bits: number): void;
}
