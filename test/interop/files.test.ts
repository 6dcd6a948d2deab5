// ffmpeg reads what we write, and we read what it writes.

import { expect, test } from 'vitest';
import { readImage, writeImage } from '../../src/entries/sharp/index.js';
import { readY4m, writeY4m } from '../../src/entries/y4m/index.js';
import { convert } from '../../src/index.js';
import { ffmpegName } from '../../src/tools/raw/format-names.js';
import { folderWith } from '../entries/sharp/folder.js';
import { collect } from '../entries/stream/chunks.js';
import { TAGS } from '../entries/y4m/bytes.js';
import { expectBytes, noiseFrame } from '../support/frames.js';
import { joined, noiseClip, workspace } from '../tools/cli/run.js';
import { ffmpeg, probe, rawInput } from './ffmpeg.js';

const FORMATS = [...new Set(TAGS.map(([, format]) => format))];
const clipOf = (format, width) =>
  noiseClip(format, width, 5, 3).map((frame) => convert(frame, format));
const written = async (frames, options?) => Buffer.concat(await collect(writeY4m(frames, options)));

test.each(FORMATS)('ffmpeg reads our %s Y4M', async (format) => {
  const frames = clipOf(format, 7);
  const bytes = await written(frames);
  expect(probe(bytes)).toMatchObject({ pix_fmt: ffmpegName(format), width: 7, height: 5 });
  expectBytes(ffmpeg('-i - -f rawvideo -', bytes), joined(frames));
});

test.each(FORMATS)("we read ffmpeg's %s Y4M", async (format) => {
  // At odd widths ffmpeg 5 cuts a byte off each deep chroma row, and cannot read that itself.
  const width = /^(I|yuv)42.P./i.test(format) ? 8 : 7;
  const data = joined(clipOf(format, width));
  const command = `${rawInput(ffmpegName(format), width, 5)} -strict -1 -f yuv4mpegpipe -`;
  const clip = await readY4m(ffmpeg(command, data));
  expect(clip.header).toMatchObject({ format, width, height: 5 });
  expectBytes(joined(await collect(clip)), data);
});

test.each([
  ['center', true, 'progressive', 'progressive'],
  ['left', false, 'top-first', 'tt'],
  ['topleft', true, 'bottom-first', 'bb'],
])(
  '%s siting, full range %s and %s pass both ways',
  async (chromaLocation, fullRange, interlacing, order) => {
    const color = { chromaLocation, colorSpace: { fullRange } };
    const metadata = {
      frameRate: { numerator: 30000, denominator: 1001 },
      pixelAspect: { numerator: 128, denominator: 117 },
      interlacing,
    };
    const bytes = await written(
      [{ ...noiseFrame('I420', 8, 8), ...color, parameters: ['Xa=1'] }],
      metadata,
    );
    expect(probe(bytes)).toMatchObject({
      chroma_location: chromaLocation,
      color_range: fullRange ? 'pc' : 'tv',
      field_order: order,
      r_frame_rate: '30000/1001',
      sample_aspect_ratio: '128:117',
    });
    const { header } = await readY4m(ffmpeg('-i - -f yuv4mpegpipe -', bytes));
    expect(header).toMatchObject({ ...color, ...metadata });
  },
);

test.each([
  ['RGB', 'png'],
  ['RGBA', 'png'],
  ['RGB48', 'png'],
  ['RGBA64', 'png'],
  ['RGB', 'tiff'],
  ['RGB48', 'tiff'],
])('%s passes both ways as %s', async (format, extension) => {
  const [folder, frame, name] = [folderWith(), noiseFrame(format, 9, 5), ffmpegName(format)];
  await writeImage(frame, folder.path(`a.${extension}`));
  const read = `-i a.${extension} -f rawvideo -pix_fmt ${name} -`;
  expectBytes(ffmpeg(read, undefined, folder.root), frame.data);
  const theirs = ffmpeg(`${rawInput(name, 9, 5)} -c:v ${extension} -f image2pipe -`, frame.data);
  expectBytes((await readImage(theirs, format)).data, frame.data);
});

const SOURCE = '-f lavfi -i testsrc2=s=320x240:d=1 -pix_fmt yuv420p';

test.each([
  ['Y4M', '-f yuv4mpegpipe', '--y4m', ''],
  [
    'raw frames',
    '-f rawvideo',
    '--from yuv420p --size 320x240 --to nv12',
    '-f rawvideo -pix_fmt nv12 -s 320x240',
  ],
])('the command line sits between two ffmpegs, with %s', (_, before, flags, after) => {
  const { status, stdout, stderr } = workspace().shell(
    `ffmpeg -v error ${SOURCE} ${before} - | lumachroma convert - - ${flags} -q | ffmpeg -v error ${after} -i - -f rawvideo -pix_fmt yuv420p -`,
  );
  expect([status, stderr]).toEqual([0, '']);
  expectBytes(stdout, ffmpeg(`${SOURCE} -f rawvideo -`));
});

test("the command line reads ffmpeg's image sequence, which starts at 1", () => {
  const source = '-f lavfi -i testsrc=s=33x17:d=0.2';
  const { stdout } = workspace().shell(
    `ffmpeg -v error ${source} f-%03d.png && lumachroma convert f-%03d.png - --to rgb24`,
  );
  expectBytes(stdout, ffmpeg(`${source} -f rawvideo -pix_fmt rgb24 -`));
});
