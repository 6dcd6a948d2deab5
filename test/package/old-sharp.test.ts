// An app's own sharp may be older than ours. Its instances are read in a process with both.

import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { expectNear } from '../entries/sharp/near.js';
import { png, profile, tagged } from '../entries/sharp/png.js';
import { evaluate, useProject } from './project.js';

const project = useProject();
const OLD_SHARP = JSON.stringify(resolve('test/package/node_modules/sharp-0.33'));
const [ORANGE, BLUE] = [
  [200, 100, 50],
  [40, 60, 200],
];

function read(file, steps) {
  writeFileSync(join(project.folder, 'in.png'), file);
  const expression = `(async () => {
    const sharp = require(${OLD_SHARP});
    const turned = await sharp('in.png').withMetadata({ orientation: 6 }).toBuffer();
    const { width, data } = await require('lumachroma/sharp').readImage(${steps}, 'RGB');
    return { version: sharp.versions.sharp, width, data: [...data] };
  })()`;
  return evaluate(project.folder, 'commonjs', expression);
}

test.each([
  ["sharp('in.png').flop()", 2, [BLUE, ORANGE]],
  ['sharp(turned)', 1, [ORANGE, BLUE]],
  ['sharp(turned).rotate()', 1, [ORANGE, BLUE]],
  ['sharp(turned).rotate(90)', 2, [BLUE, ORANGE]],
])('%s of sharp 0.33.5', (steps, width, pixels) => {
  const file = png('rgb', 8, [ORANGE, BLUE]);
  expect(read(file, steps)).toEqual({ version: '0.33.5', width, data: pixels.flat() });
});

test.each([
  ["sharp('in.png')", ORANGE],
  ["sharp('in.png').flip().withMetadata()", ORANGE],
  ["sharp('in.png').linear(1, 20)", [220, 120, 70]],
])('%s of sharp 0.33.5, on 16 bits in sRGB and in Display P3', async (steps, expected) => {
  const deep = (pixel, tag) => png('rgb', 16, [pixel.map((value) => value * 257)], tag);
  expectNear(read(deep(ORANGE), steps).data, expected, 1);
  expectNear(
    read(deep([187.4, 105.3, 61.9], tagged(await profile('p3'))), steps).data,
    expected,
    1,
  );
});
