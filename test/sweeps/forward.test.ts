import { sweepEachColorSpace } from './color-spaces.js';

sweepEachColorSpace([
  ['RGBA', 'I444'],
  ['RGBA', 'I444P10'],
]);
