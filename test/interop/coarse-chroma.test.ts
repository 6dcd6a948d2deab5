// 4:1:1, 4:1:0 and 4:4:0 against ffmpeg's scaler, and its Y4M.

import { expect, test } from 'vitest';
import { readY4m, writeY4m } from '../../src/entries/y4m/index.js';
import { convert } from '../../src/index.js';
import { collect } from '../entries/stream/chunks.js';
import { RARE_TAGS } from '../entries/y4m/bytes.js';
import { difference } from '../oracle/convert.js';
import { formatOf, unpack } from '../oracle/formats.js';
import { expectBytes, noiseFrame, painted } from '../support/frames.js';
import { ffmpeg, probe, rawInput, withEachFfmpeg } from './ffmpeg.js';

const FORMATS = [
  ...['yuv411p', 'yuvj411p', 'yuv410p', 'yuv440p', 'yuvj440p'],
  ...['yuv440p10le', 'yuv440p10be', 'yuv440p12le', 'yuv440p12be'],
];
const SCALER = '-sws_flags bilinear+accurate_rnd+full_chroma_int+full_chroma_inp -sws_dither none';

/** ffmpeg stretches chroma over an odd size, so there the colours change slowly. */
const SIZES = [
  [64, 48, 3],
  [61, 45, 0.6],
  [62, 47, 0.6],
];

const ramps = (width, height, slope) =>
  painted(width, height, (x, y) => [30 + slope * x, 220 - slope * y, 40 + slope * y, 255]);

/** ffmpeg 5 reads 4:1:0 and 4:4:0 further from our result than the newest does. */
const isOld = () => /^ffmpeg version [1-6]\./.test(Buffer.from(ffmpeg('-version')).toString());

withEachFfmpeg(() => {
  test.each(FORMATS)('%s is made and read as ffmpeg does', (format) => {
    for (const [width, height, slope] of SIZES) {
      const viaFfmpeg = (from, to, data) =>
        ffmpeg(`${rawInput(from, width, height)} ${SCALER} -pix_fmt ${to} -f rawvideo -`, data);
      const rgba = ramps(width, height, slope);
      const ours = convert(rgba, format);
      const theirs = viaFfmpeg('rgba', format, rgba.data);
      expect(theirs.length).toBe(ours.data.length);
      const code = 2 ** (formatOf(ours.format).channels.Y.bits - 8);
      expect(difference(ours, ours.data, theirs).largest).toBeLessThanOrEqual(2 * code);

      const read = convert({ format, width, height, data: theirs }, 'RGB', {
        upsample: 'bilinear',
      });
      const shown = viaFfmpeg(format, 'rgb24', theirs);
      expect(difference(read, read.data, shown).largest).toBeLessThanOrEqual(isOld() ? 12 : 4);
    }
  });

  test.each(FORMATS)('ffmpeg finds the planes of %s where we put them', (format) => {
    const frame = convert(noiseFrame('RGBA', 13, 7), format);
    const grids = unpack(frame.format, 13, 7, frame.data);
    for (const letter of 'YUV') {
      const filter = `-vf extractplanes=${letter.toLowerCase()}`;
      const plane = Buffer.from(
        ffmpeg(`${rawInput(format, 13, 7)} ${filter} -f rawvideo -`, frame.data),
      );
      const read = /e$/.test(format) ? `readUint16${format.slice(-2).toUpperCase()}` : 'readUint8';
      const { values } = grids[letter];
      expect(values.map((_, at) => plane[read]((at * plane.length) / values.length))).toEqual(
        values,
      );
    }
  });

  test.each(['yuv411p', 'gray9le', 'yuv420p9le', 'yuv444p14le'])(
    '%s passes through Y4M both ways',
    async (format) => {
      const frame = convert(noiseFrame('RGBA', 10, 5), format);
      const written = Buffer.concat(await collect(writeY4m([frame])));
      expect(probe(written).pix_fmt).toBe(format);
      const [back] = await collect(
        await readY4m(ffmpeg('-i - -strict -1 -f yuv4mpegpipe -', written)),
      );
      expect(back.format).toBe(format);
      expectBytes(back.data, frame.data);
    },
  );

  test.each(RARE_TAGS)('ffmpeg does not know C%s, as the warning says', async (tag, format) => {
    const stream = writeY4m([convert(noiseFrame('RGBA', 8, 8), format)]);
    const written = Buffer.concat(await collect(stream));
    expect(stream.warnings.join()).toContain(`ffmpeg cannot read Y4M that is C${tag}.`);
    // It takes any tag that starts with "mono" for 8 bits.
    if (tag === 'mono14') expect(probe(written).pix_fmt).toBe('gray');
    else expect(() => probe(written)).toThrow();
  });
});
