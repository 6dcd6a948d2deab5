// The same jobs in libyuv, with buffers that are made once.

import type { DrawOptions } from '../../src/entries/draw/index.js';
import type { TightFrame } from '../../test/oracle/convert.js';
import { type Argument, alignedFrame, type Libyuv, planeArguments } from '../libyuv/binding.js';
import type { Job } from './jobs.js';

const BILINEAR = 2;

/** I420's planes, from an even place on. */
function planesAt(frame: TightFrame, { x = 0, y = 0 }: DrawOptions): Argument[] {
  const all = planeArguments(frame);
  return [0, 1, 1].flatMap((shift, plane) => {
    const [bytes, stride] = all.slice(2 * plane) as [Uint8Array, number];
    return [bytes.subarray((y >> shift) * stride + (x >> shift)), stride];
  });
}

function callsOf(
  { bind }: Libyuv,
  target: TightFrame,
  source: TightFrame,
  options: DrawOptions,
): (() => void)[] {
  const { width, height } = source;
  const [given, place] = [planeArguments(source), planesAt(target, options)];
  if (options.width && options.height) {
    const size = [options.width, options.height];
    return [bind('I420Scale', [...given, width, height, ...place, ...size, BILINEAR])];
  }
  const alpha = planeArguments(alignedFrame('I400', width, height));
  const blend = (layer: Argument[]): (() => void) =>
    bind('I420Blend', [...layer, ...place, ...alpha, ...place, width, height]);
  const { mask } = options;
  if (mask) {
    // It takes no floats, so it is given the mask as bytes, off the clock.
    const bytes = Uint8Array.from(mask.data as Float32Array, (share) => Math.round(255 * share));
    const small = [bytes, mask.width, mask.width, mask.height];
    return [
      bind('ScalePlane', [...small, ...alpha, width, height, BILINEAR], 'void'),
      blend(given),
    ];
  }
  const layer = planeArguments(alignedFrame('I420', width, height));
  return [
    bind('ABGRToI420', [...given, ...layer, width, height]),
    bind('ARGBExtractAlpha', [...given, ...alpha, width, height]),
    blend(layer),
  ];
}

export function libyuvRun(libyuv: Libyuv, target: TightFrame, { source, draws }: Job): () => void {
  const calls = draws.flatMap((options) => callsOf(libyuv, target, source, options));
  return () => {
    for (const call of calls) call();
  };
}
