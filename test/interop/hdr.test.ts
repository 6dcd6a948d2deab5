// zscale (the zimg library) is the peer for the colorimetric intent. It has no roll-off.

import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { difference } from '../oracle/convert.js';
import { noiseFrame } from '../support/frames.js';
import { ffmpeg, rawInput } from './ffmpeg.js';

const [WIDTH, HEIGHT] = [128, 64];

/** The numbers of ITU-T H.273, as zscale's names change from version to version. */
const PRIMARIES = {
  bt709: 1,
  bt470bg: 5,
  smpte170m: 6,
  bt2020: 9,
  smpte432: 12,
  bt470m: 4,
  smpte240m: 7,
  film: 8,
  smpte428: 10,
  smpte431: 11,
  ebu3213: 22,
};
const TRANSFERS = {
  bt709: 1,
  smpte170m: 6,
  linear: 8,
  'iec61966-2-1': 13,
  pq: 16,
  hlg: 18,
  bt470m: 4,
  bt470bg: 5,
  smpte240m: 7,
  'iec61966-2-4': 11,
};

const video = (primaries, transfer) => ({
  format: 'I444P10',
  colorSpace: { matrix: 'bt2020-ncl', primaries, transfer },
});
const rgb = (primaries, transfer) => ({ format: 'RGB', colorSpace: { primaries, transfer } });
const SRGB = rgb('bt709', 'iec61966-2-1');

function settings({ format, colorSpace: { primaries, transfer } }, suffix) {
  const [m, r] = format === 'RGB' ? [0, 'full'] : [9, 'limited'];
  return Object.entries({ m, r, p: PRIMARIES[primaries], t: TRANSFERS[transfer] })
    .map(([key, value]) => `${key}${suffix}=${value}`)
    .join(':');
}

function zscale(source, target) {
  const [[input, planarInput], [output, planarOutput]] = [source, target].map(({ format }) =>
    format === 'RGB' ? ['rgb24', 'gbrp'] : ['yuv444p10le', 'yuv444p10le'],
  );
  const filter = `zscale=${settings(source, 'in')}:${settings(target, '')}:npl=203:agamma=0`;
  const filters = `format=${planarInput},${filter},format=${planarOutput}`;
  const command = `${rawInput(input, WIDTH, HEIGHT)} -vf ${filters} -f rawvideo -pix_fmt ${output} -`;
  return ffmpeg(command, source.data);
}

/** zscale does not clip R′G′B′, so the noise keeps inside its range. */
function noiseIn(side) {
  const frame = noiseFrame('RGB', WIDTH, HEIGHT);
  return convert({ ...frame, data: frame.data.map((code) => 1 + code * 0.99) }, side);
}

const nameOf = ({ format, colorSpace }) =>
  `${colorSpace.primaries} ${colorSpace.transfer} ${format}`;

test.each(
  [
    [video('bt2020', 'pq'), SRGB],
    [video('smpte432', 'pq'), SRGB],
    [video('bt2020', 'hlg'), SRGB],
    [video('bt2020', 'hlg'), rgb('smpte432', 'iec61966-2-1')],
    [video('bt2020', 'bt709'), SRGB],
    [video('bt470bg', 'smpte170m'), rgb('smpte170m', 'linear')],
    [rgb('smpte432', 'iec61966-2-1'), SRGB],
    [rgb('smpte170m', 'linear'), rgb('bt709', 'bt709')],
    [rgb('bt470m', 'bt470m'), SRGB],
    [rgb('film', 'bt470bg'), SRGB],
    [rgb('smpte240m', 'smpte240m'), SRGB],
    [rgb('smpte431', 'iec61966-2-1'), SRGB],
    [rgb('ebu3213', 'iec61966-2-4'), SRGB],
    [SRGB, rgb('smpte428', 'bt470m')],
    [SRGB, video('smpte431', 'bt470bg')],
    [SRGB, video('bt2020', 'pq')],
    [SRGB, video('bt2020', 'hlg')],
    [video('bt2020', 'hlg'), video('bt2020', 'pq')],
    [video('bt2020', 'pq'), rgb('bt2020', 'hlg')],
  ].map(([from, to]) => [nameOf(from), nameOf(to), from, to]),
)('%s to %s is within 1 code of zscale', (_from, _to, from, target) => {
  const source = noiseIn(from);
  const result = convert(source, target, { intent: 'colorimetric', precision: 'exact' });
  expect(difference(result, result.data, zscale(source, target)).largest).toBeLessThanOrEqual(1);
});

test.each([
  [8, 1, 'limited'],
  [8, 1, 'full'],
  [12, 12, 'limited'],
  [12, 4, 'full'],
])(
  'matrix %i with primaries %i in %s range is within 1 code of zscale',
  (matrix, primaries, range) => {
    const source = noiseFrame('RGB', WIDTH, HEIGHT);
    const colorSpace = { matrix, primaries, fullRange: range === 'full' };
    const result = convert(source, { format: 'I444P10', colorSpace });
    const filter = `zscale=pin=${primaries}:tin=1:p=${primaries}:t=1:m=${matrix}:r=${range}`;
    const command = `${rawInput('rgb24', WIDTH, HEIGHT)} -vf format=gbrp,${filter},format=yuv444p10le -f rawvideo -`;
    expect(
      difference(result, result.data, ffmpeg(command, source.data)).largest,
    ).toBeLessThanOrEqual(1);
  },
);
