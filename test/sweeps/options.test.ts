// On a flat, opaque picture no option has anything to change, but for how a code is rounded.

import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { difference } from '../oracle/convert.js';
import { ALL_FORMATS, FFMPEG_FORMATS, formatOf } from '../oracle/formats.js';
import { solid } from '../support/frames.js';

const [WIDTH, HEIGHT] = [20, 20];
const LABELS = { primaries: 'bt709', transfer: 'iec61966-2-1' };
const HALF = { width: WIDTH / 2, height: HEIGHT / 2 };

/** The options, and what the source and the target state with them. */
const JOBS = [
  [{ dither: 'ordered' }],
  [{ kernel: 'lut' }],
  [{ upsample: 'bilinear' }],
  [{ downsample: 'sharp' }],
  [{ interlaced: true }],
  [{ flip: true, mirror: true }],
  [{ rotate: 90 }],
  [{ fit: 'fill', filter: 'lanczos3' }, HALF],
  [{ fit: 'fill', linearLight: true }, HALF],
  [{ fit: 'fill', dither: 'ordered' }, HALF],
  [{ flatten: { r: 9, g: 99, b: 199 } }],
  [{}, {}, { alphaMode: 'premultiplied' }],
  [{ intent: 'colorimetric' }],
];

const colorSpaceOf = (format) => ({ ...LABELS, ...(!formatOf(format).rgb && { matrix: 'bt709' }) });

const COLORS = [
  [255, 255, 255],
  [190, 120, 70],
];

const FORMATS = [...ALL_FORMATS, ...FFMPEG_FORMATS];

/** Every pair of our own formats. Each of ffmpeg's goes to and from a few of those. */
function targetsOf(from) {
  const few = ['RGBA', 'I420', 'P010', 'I400'];
  if (FFMPEG_FORMATS.includes(from)) return [...few, from];
  return few.includes(from) ? FORMATS : ALL_FORMATS;
}

test.each(FORMATS)('from %s, each option gives what the job gives without it', (from) => {
  const sources = COLORS.map((color) =>
    convert(solid('RGB', color, WIDTH, HEIGHT), { format: from, colorSpace: colorSpaceOf(from) }),
  );
  for (const [pair, to] of targetsOf(from).entries()) {
    const bits = Math.max(...Object.values(formatOf(to).channels).map(({ bits }) => bits));
    const target = { format: to, colorSpace: colorSpaceOf(to) };
    for (const [job, [options, size, stated]] of JOBS.entries()) {
      // Dither takes every pair, and the other options take turns.
      if (job > 0 && (job + pair + FORMATS.indexOf(from)) % 4) continue;
      if (options.dither && bits === 16) continue;
      if (options.downsample && /^yuv4(1.|40)/.test(to)) continue;
      if (options.interlaced && [from, to].includes('yuv410p')) continue;
      // Sharp chroma, curves and blends work to about an 8-bit code, and clip what rounding put past white.
      const isCoarse =
        options.downsample || options.linearLight || options.intent || options.flatten || stated;
      const most = isCoarse ? 2 ** Math.max(bits - 8, 0) : 1;
      sources.forEach((source, index) => {
        const result = convert({ ...source, ...stated }, { ...target, ...size }, options);
        const visibleRect = { x: 0, y: 0, width: result.width, height: result.height };
        const plain = convert({ ...source, visibleRect }, target, { precision: 'exact' });
        const { largest } = difference(result, result.data, plain.data);
        if (largest > most)
          expect.fail(
            `To ${to} with ${JSON.stringify(options)}, ${COLORS[index]} is off by ${largest}`,
          );
      });
    }
  }
});
