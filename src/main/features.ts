import type { Offer } from '../engine/engine.js';
import { offerOf } from '../engine/engine.js';
import { ANY_PACKING } from '../ops/pack/packing.js';
import { formulasOf } from '../ops/color/plan/formulas.js';
import { alpha } from '../ops/alpha/feature.js';
import { weightedChroma } from '../ops/color/stages/weighted-chroma.js';
import { dither } from '../ops/dither/feature.js';
import { FAST_PATHS } from '../ops/color/fast-paths/routes.js';
import { fields } from '../ops/fields/feature.js';
import { hdr } from '../ops/tone/feature.js';
import { linearLight } from '../ops/tone/light.js';
import { fit, scale } from '../ops/scale/feature.js';
import { sharpChroma } from '../ops/sharp-chroma/feature.js';
import { turn } from '../ops/turn/feature.js';

/** Every feature, apart from the kernels, which a pool's workers are handed. */
export const FEATURES: Offer = offerOf(
  [turn, fit, dither, fields, sharpChroma, alpha, linearLight, hdr, scale, weightedChroma],
  {
    routes: FAST_PATHS,
    packing: ANY_PACKING,
    formulasOf,
  },
);
