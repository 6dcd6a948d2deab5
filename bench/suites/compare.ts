// PSNR and SSIM of I420, beside the system's libyuv.

import type { Source } from '../../src/index.js';
import { noise } from '../../test/support/noise.js';
import { compare } from '../built.js';
import { alignedFrame, HOW_TO_GET_LIBYUV, loadLibyuv, planeArguments } from '../libyuv/binding.js';
import { race, type Schedule } from '../measure.js';
import { picture } from '../pictures.js';
import type { Row, Selection, Table } from '../report.js';
import { OVER_NATIVE } from './native.js';

const SCHEDULE: Schedule = { rounds: 11, time: 40 };

/** libyuv weighs SSIM's planes 8:1:1, and has other constants, so only its PSNR is ours. */
const JOBS = [
  { figure: 'psnr', routine: 'I420Psnr', tolerance: 0.001 },
  { figure: 'ssim', routine: 'I420Ssim', tolerance: 0.02 },
] as const;

export async function compareSuite({ size }: Selection): Promise<Table[]> {
  const libyuv = loadLibyuv();
  if (!libyuv) {
    console.error(`Skipping the compare suite. ${HOW_TO_GET_LIBYUV}\n`);
    return [];
  }
  libyuv.useVectors('native');
  const { width, height } = size;
  const { data } = picture({ format: 'I420' }, size);
  const [original, grainy] = [0, 1].map(() => alignedFrame('I420', width, height));
  original.data.set(data);
  grainy.data.set(noise(data.length).map((byte, at) => data[at] ^ (byte & 3)));
  const values = [...planeArguments(original), ...planeArguments(grainy), width, height];

  const rows: Row[] = [];
  for (const { figure, routine, tolerance } of JOBS) {
    const options = { ssim: figure === 'ssim' };
    const ours = (): number =>
      Number(compare(original as Source, grainy as Source, options)[figure]);
    const theirs = libyuv.bindMeasure(routine, values);
    if (!(Math.abs(ours() - theirs()) <= tolerance))
      throw new Error(`Our ${figure} is ${ours()}, but ${routine} gives ${theirs()}`);
    const [our, native] = await race(
      [
        { name: 'ours', run: ours },
        { name: routine, run: theirs },
      ],
      SCHEDULE,
    );
    rows.push({
      figure: figure.toUpperCase(),
      ms: our.ms,
      'native ms': native.ms,
      [OVER_NATIVE]: native.ms / our.ms,
    });
  }
  return [{ title: `Comparing I420 at ${width}×${height}, beside libyuv`, rows }];
}
