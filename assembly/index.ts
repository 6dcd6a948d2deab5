// Kernels take pointers and integers, allocate nothing and keep no state.
// The build inlines every helper, so a constant argument costs nothing at run time.

// Templates, of which the build exports each variant.
import './dither/dither';
import './hdr/curves';
import './rows/enlarge';
import './alpha/chroma';
import './alpha/pixels';
import './draw/overlay';
import './rows/macropixels';
import './rows/reorder';
import './rows/shuffle';
import './scale/across';
import './scale/across-doubles';
import './scale/whole-ratios';
import './sharp-chroma/chroma';
import './sharp-chroma/clipping';
import './sharp-chroma/luma';
import './sharp-chroma/pixels';
import './simd/deep-forward';
import './simd/deep-inverse';
import './simd/deep-packed10';
import './simd/forward';
import './simd/inverse';
import './simd/inverse-sixteen';
import './simd/rescale';

export { dither565, ditherWords } from './dither/dither';
export * from './draw/in-floats';
export { averageInWords, betweenInWords, doubleInWords, fadeInWords } from './draw/in-words';
export { placeMask, readMask, stretchMask } from './draw/mask';
export { copyPacked10, gatherElements, hasBits, swapWordBytes } from './draw/samples';
export * from './hdr/map-colors';
export { roundWords, saturateWords, sumPartialProducts, wrapWords } from './lut/datasheet';
export { forwardLut } from './lut/forward';
export { inverseLut } from './lut/inverse';
export { matrixLut } from './lut/matrix';
export { fillTable } from './lut/tables';
export { averageRows, sumBlocks } from './rows/average';
export { copyElements, copyRow, copyRows } from './rows/copy';
export { blendRows, doubleRow, halveRow } from './rows/filter';
export * from './rows/packed10';
export { pickBytes, unzipBytes, unzipWords } from './rows/unzip';
export * from './rows/words';
export * from './rows/zip';
export * from './scale/alpha';
export { filterDown } from './scale/down';
export { filterFloats, toDoubles, toFloats } from './scale/reals';
export { addSums, multiplyByAlpha } from './scale/whole-sums';
export * from './sharp-chroma/alpha';
export { gatherRuns, roundRun } from './sharp-chroma/chroma';
export { blendRuns } from './sharp-chroma/luma';
export { blendChroma } from './simd/inverse-blend';
export { matrixLimbs } from './simd/limbs';
export { matrixSimd } from './simd/matrix';
export { pack565, unpack565 } from './simd/rgb565';
export { fromValues, toFloatValues, toValues } from './tensor/values';
export { gather, transpose } from './turn/turn';
