// Kernels take pointers and integers, allocate nothing and keep no state.
// The build inlines every helper, so a constant argument costs nothing at run time.

// Templates, of which the build exports each variant.
import './simd/forward';
import './simd/inverse';

export * from './light/curves';
export * from './light/relight';
export { roundWords, saturateWords, sumPartialProducts, wrapWords } from './lut/datasheet';
export { forwardLut } from './lut/forward';
export { inverseLut } from './lut/inverse';
export { matrixLut } from './lut/matrix';
export { fillTable } from './lut/tables';
export * from './rows/average';
export { copyElements, copyRow, copyRows } from './rows/copy';
export { blendRows, doubleRow, halveRow } from './rows/filter';
export { groupsTo420 } from './rows/groups';
export { shuffleRow } from './rows/shuffle';
export * from './rows/tens';
export * from './rows/turn';
export { pickBytes, splitPixels, unzipBytes, unzipWords } from './rows/unzip';
export { fromValues, toValues } from './rows/values';
export * from './rows/words';
export * from './rows/zip';
export * from './scale/alpha';
export * from './scale/doubles';
export * from './scale/words';
export { blendChroma } from './simd/inverse-blend';
export { matrixLimbs } from './simd/limbs';
export { matrixSimd } from './simd/matrix';
export { rescaleSimd } from './simd/rescale';
export * from './simd/rgb565';
