import { sweepEachColorSpace } from './color-spaces.js';

sweepEachColorSpace([
  ['I444', 'RGBA'],
  ['I444P10', 'RGBA'],
  ['I444P12', 'RGBA'],
]);
