import { expectedOf, type Job, sourceOf } from '../job.js';
import type { Contender } from '../measure.js';
import { errorOf, type Size } from '../pictures.js';
import { alignedFrame, type Libyuv, planeArguments, type Vectors } from './binding.js';
import type { Routine } from './routines.js';

const NO_ATTENUATION = 0;
const FILTER_BILINEAR = 2;

/** One routine with 128-bit vectors, and then with the widest that the processor has. */
export function libyuvContenders(libyuv: Libyuv, routine: Routine, size: Size): Contender[] {
  const { name, symbol, from, to } = routine;
  const { width, height } = size;
  const job: Job = { ...routine, size };
  // libyuv's macros make ABGR from an ARGB function by swapping U and V, and their weights.
  const isSwapped = name.endsWith('ABGRMatrix');
  const constants = isSwapped ? 'kYvuI601Constants' : 'kYuvI601Constants';
  return (['128-bit', 'native'] satisfies Vectors[]).map((vectors) => {
    const [input, output] = [from, to].map((format) => alignedFrame(format, width, height));
    input.data.set(sourceOf(job).data);
    return {
      name: `libyuv, ${vectors}`,
      prepare: () => libyuv.useVectors(vectors),
      run: libyuv.bind(symbol, [
        ...planeArguments(input, isSwapped ? 'YVUA' : undefined),
        ...planeArguments(output),
        ...(name.includes('Matrix') ? [libyuv.addressOf(constants)] : []),
        width,
        height,
        ...(name.includes('Alpha') ? [NO_ATTENUATION] : []),
        ...(name.endsWith('Filter') ? [FILTER_BILINEAR] : []),
      ]),
      check: () => errorOf(output.data, expectedOf(job)),
    };
  });
}
