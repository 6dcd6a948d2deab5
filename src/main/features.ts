import type { Offer } from '../engine/engine.js';
import { offerOf } from '../engine/engine.js';
import { FAST_PATHS } from '../features/fast-paths/routes.js';
import { hdr } from '../features/hdr/feature.js';
import { fit, scale } from '../features/scale/feature.js';
import { turn } from '../features/turn/feature.js';

/** Every feature, apart from the kernels, which a pool's workers are handed. */
export const FEATURES: Offer = offerOf([turn, fit, scale, hdr], FAST_PATHS);
