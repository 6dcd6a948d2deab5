import { sweepEachColorSpace } from './color-spaces.js';

sweepEachColorSpace([
  ['I444', 'RGB565'],
  ['I444P10', 'RGB565'],
]);
