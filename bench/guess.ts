// How often `guess` is right: npx tsx bench/guess.ts <folder of photographs> [dumps of each]

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import sharp from 'sharp';
import { guessRaw } from '../src/tools/raw/guess/guess.js';
import { DUMP_FORMATS, dumpOf, fileOf, seeded } from '../test/support/dumps.js';

const [folder, each = String(DUMP_FORMATS.length)] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder of photographs.');
const names = readdirSync(folder).filter((name) => /\.(jpe?g|png|webp|tiff?)$/i.test(name));
if (names.length === 0) throw new Error(`${folder} holds no photograph.`);

const random = seeded(1);
const pick = <T>(choices: T[]): T => choices[random(choices.length)];
let [count, hits, slowest] = [0, 0, 0];
for (const name of names.sort()) {
  for (let index = 0; index < Number(each); index++) {
    const format = DUMP_FORMATS[count++ % DUMP_FORMATS.length];
    const step = /YUY2|UYVY/.test(format) ? 2 : pick([1, 2, 2]);
    const width = step * Math.floor((160 + random(1840)) / step);
    const height = step * Math.floor((width * (0.5 + random(80) / 100)) / step);
    const size = { width: width + 16, height };
    const image = sharp(join(folder, name)).resize(size).removeAlpha().toColourspace('srgb');
    const { bytes, truth } = dumpOf(
      { format: 'RGB', ...size, data: await image.raw().toBuffer() },
      {
        format,
        width,
        height,
        frames: pick([1, 1, 1, 2, 3, 5]),
        align: pick([1, 1, 64, 256]),
        alignRows: pick([1, 1, 1, 16, 32]),
        fill: pick<number | 'noise'>([0, 0, 128, 'noise']),
      },
    );
    const started = performance.now();
    const { readings, reason } = await guessRaw(fileOf(bytes));
    slowest = Math.max(slowest, performance.now() - started);
    if (readings.slice(0, 3).some((reading) => isDeepStrictEqual(reading, truth))) hits++;
    else {
      const [wanted, found] = [truth, readings[0] ?? [reason]].map((r) =>
        Object.values(r).join(' '),
      );
      console.log(`missed ${name}: ${wanted}, read as ${found}`);
    }
  }
}
const rate = ((100 * hits) / count).toFixed(1);
console.log(
  `In the first three: ${hits} of ${count} (${rate}%). Slowest: ${slowest.toFixed(0)} ms.`,
);
