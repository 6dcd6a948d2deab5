// The numbers that the kernels of sharp chroma work with. Channels are Y, Cb and Cr, by index.

import { weightsOf } from '../../color/color-space.js';
import { quantization } from '../../color/matrix.js';
import type { Picture } from '../../engine/plan/picture.js';
import {
  RUN_MARGIN,
  SHARP_WHITE,
  type SharpCoding,
  type SharpDecoding,
  type SharpModel,
} from '../../engine/wasm/kernels.js';
import { roundUp, subsampled } from '../../format/size.js';
import type { CustomMatrix } from '../../types/frames.js';

function floats(value: number): Float32Array {
  return new Float32Array(4).fill(value);
}

export function modelOf({ colorSpace, width }: Picture): SharpModel {
  const { kr, kb } = weightsOf(colorSpace) as CustomMatrix;
  const kg = 1 - kr - kb;
  const filled = 4 * roundUp(subsampled(width, 1), 4);
  return {
    redWeight: floats(kr),
    blueWeight: floats(kb),
    greenOfBlue: floats(-kb / kg),
    greenOfRed: floats(-kr / kg),
    width,
    filled,
    run: filled + 2 * RUN_MARGIN,
  };
}

/** The range of a channel's floats: Y′, B′ − Y′ or R′ − Y′. */
function extentOf({ colorSpace }: Picture, channel: number): number {
  const { kr, kb } = weightsOf(colorSpace) as CustomMatrix;
  return SHARP_WHITE * [1, 2 * (1 - kb), 2 * (1 - kr)][channel];
}

/**
 * How floats become a channel's codes. Those may leave the nominal range, so that white stays white
 * beside colour. With `avoidsSync`, they avoid the codes that BT.601 keeps for timing: 0 and 255,
 * in 8 bits.
 */
export function codingOf(target: Picture, channel: number, avoidsSync: boolean): SharpCoding {
  const { depth } = target;
  const [span, zero] = quantization(target, channel);
  const gain = span / extentOf(target, channel);
  const reserved = avoidsSync ? 2 ** (depth - 8) : 0;
  const most = 2 ** depth - reserved - 2 ** target.fractionBits;
  return {
    gain: floats(gain),
    rounder: floats(zero + 2 ** 23),
    least: floats((reserved - zero) / gain),
    most: floats((most - zero) / gain),
    writesWords: +(depth > 8),
  };
}

export function decodingOf(picture: Picture): SharpDecoding {
  const [[lumaGain, lumaOffset], [blueGain, blueOffset], [redGain, redOffset]] = [0, 1, 2].map(
    (channel) => {
      const [span, zero] = quantization(picture, channel);
      const gain = picture.isRgb ? 1 : extentOf(picture, channel) / span;
      return [floats(gain), floats(-zero * gain)];
    },
  );
  return { lumaGain, lumaOffset, blueGain, blueOffset, redGain, redOffset };
}
