// Kernels take pointers and integers, allocate nothing and keep no state.
// The build inlines every helper, so a constant argument costs nothing at run time.

export { roundWords, saturateWords, sumPartialProducts, wrapWords } from './lut/datasheet';
export { forwardLut } from './lut/forward';
export { inverseLut } from './lut/inverse';
export { matrixLut } from './lut/matrix';
export { fillTable } from './lut/tables';
export { copyElements, copyRow } from './rows/copy';
export { blendRows, doubleRow, halveRow } from './rows/filter';
export { shuffleRow } from './rows/shuffle';
export { adjustWords, pickBytes, zipBytes, zipWords } from './rows/zip';
export * from './simd/forward-kernels';
export * from './simd/inverse-kernels';
export { matrixSimd } from './simd/matrix';
export { rescaleSimd } from './simd/rescale';
