// Kernels for particular jobs. The engine's tables would give the same bytes, slowly.

import { planInverse } from '../plan/inverse.js';
import { repeatedStage } from '../stages/channels.js';
import { inverseStage } from '../stages/inverse.js';
import { packed, type Routes } from '../step.js';
import { averageStage, isAverage } from './average.js';
import { deepChromaOf, deepForward } from './deep-forward.js';
import { deepInverseStage, sharedLimbs } from './deep-inverse.js';
import { deepenStage, deepensTo10 } from './deepen.js';
import { doubleStage } from './doubles.js';
import { enlargeStage, isEnlargement } from './enlarge.js';
import { forwardStage } from './forward.js';
import { fitsForwardLut, fitsInverseLut, forwardLut, inverseLutStage } from './fused-lut.js';
import { limbStage } from './limbs.js';
import { averageMacropixels, averagesMacropixels } from './macropixels.js';
import {
  isNarrowing,
  isWidening,
  narrowStage,
  rescaleOf,
  rescaleStage,
  widenStage,
} from './rescale.js';
import { pack565Stage, packs565, unpack565Stage, unpacks565 } from './rgb565.js';

export const FAST_PATHS: Routes = {
  planInverse,
  fused: [
    [(plan) => plan.inverse, inverseStage],
    [(plan) => plan.forward, forwardStage],
    [sharedLimbs, deepInverseStage],
    [deepChromaOf, packed(deepForward)],
    [averagesMacropixels, packed(averageMacropixels)],
    [deepensTo10, deepenStage],
    [unpacks565, unpack565Stage],
    [packs565, pack565Stage],
    [fitsInverseLut, inverseLutStage],
    [fitsForwardLut, packed(forwardLut)],
  ],
  // From the narrowest arithmetic to the widest.
  channel: [
    [isAverage, averageStage],
    [isEnlargement, enlargeStage],
    [isNarrowing, narrowStage],
    [isWidening, widenStage],
    [rescaleOf, rescaleStage],
    [(job) => job.rule.limbs, limbStage],
    [() => true, doubleStage],
  ],
  repeated: repeatedStage,
};
