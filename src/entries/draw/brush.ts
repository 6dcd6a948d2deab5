// A target's channels, as the blend kernels reach them in a strip.

import type { Picture } from '../../engine/plan/picture.js';
import { type Address, BlendedChannel, type Kernels } from '../../engine/wasm/kernels.js';
import { wordVector } from '../../engine/wasm/vectors.js';
import type { Workspace } from '../../engine/wasm/workspace.js';
import type { Channel, FormatInfo } from '../../format/formats.js';
import { greatestCode } from '../../format/size.js';
import type { Arithmetic } from './coverage.js';
import { sampleBytesOf } from './layer.js';
import type { Strip } from './strip.js';

export interface Brush {
  params: Address<BlendedChannel>;
  /** The channel's first sample in the target's row `y`. */
  address(y: number): number;
  blend: Kernels['blendInFloats'];
  blendBlocks: Kernels['blendBlocksInFloats'];
}

export const STEP_VARIANTS: Record<number, 'Planar' | 'Pairs' | 'Quads'> = {
  1: 'Planar',
  2: 'Pairs',
  4: 'Quads',
};

/** X2RGB10's fields start at bits 0, 10 and 20, so each lies within a word of its own. */
function packed10Channel({ plane, bits }: Channel): Channel {
  return { plane: 0, offset: plane, step: 4, bits, shift: 2 * plane };
}

export function brushOf(
  workspace: Workspace,
  strip: Strip,
  format: FormatInfo,
  channel: Channel,
  layer: Picture,
  arithmetic: Arithmetic,
): Brush {
  const isPacked10 = format.wrapping === 'fields';
  const { plane, offset, step, bits, shift } = isPacked10 ? packed10Channel(channel) : channel;
  const maximum = greatestCode(bits);
  const sharesWord = isPacked10 || bits <= 8;
  const params = workspace.storeBlock(BlendedChannel, {
    bits: wordVector(sharesWord ? maximum << shift : 0xffff),
    maximum: wordVector(maximum),
    gain: new Float32Array(4).fill(maximum / greatestCode(layer.depth)),
    step,
    shift,
    layerBytes: sampleBytesOf(layer),
  });
  const variant =
    arithmetic === 'Words' ? (`Words${STEP_VARIANTS[step] ?? 'Spaced'}` as const) : 'Floats';
  return {
    params,
    address: (y) => strip.address(plane, y) + offset,
    blend: workspace.kernels[`blendIn${variant}`],
    blendBlocks: workspace.kernels[`blendBlocksIn${variant}`],
  };
}
