import { sweepEachColorSpace } from './color-spaces.js';

sweepEachColorSpace([
  ['I444', 'RGBA'],
  ['I444P10', 'RGBA'],
  ['I444P12', 'RGBA'],
  ['I444', 'RGB565'],
  ['I444P10', 'RGB565'],
]);
