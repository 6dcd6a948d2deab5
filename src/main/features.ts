import type { Offer } from '../engine/engine.js';
import { offerOf } from '../engine/engine.js';
import { ANY_PACKING } from '../engine/pipeline/packing.js';
import { formulasOf } from '../engine/plan/formulas.js';
import { alpha } from '../features/alpha/feature.js';
import { weightedChroma } from '../features/alpha/weighted-chroma.js';
import { dither } from '../features/dither/feature.js';
import { FAST_PATHS } from '../features/fast-paths/routes.js';
import { fields } from '../features/fields/feature.js';
import { hdr } from '../features/hdr/feature.js';
import { linearLight } from '../features/linear-light/feature.js';
import { fit, scale } from '../features/scale/feature.js';
import { sharpChroma } from '../features/sharp-chroma/feature.js';
import { turn } from '../features/turn/feature.js';

/** Every feature, apart from the kernels, which a pool's workers are handed. */
export const FEATURES: Offer = offerOf(
  [turn, fit, dither, fields, sharpChroma, alpha, linearLight, hdr, scale, weightedChroma],
  {
    routes: FAST_PATHS,
    packing: ANY_PACKING,
    formulasOf,
  },
);
