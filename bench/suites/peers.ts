import type { Job } from '../job.js';
import { race, type Schedule } from '../measure.js';
import { copying, zeroCopy } from '../ours.js';
import { COPY, LIBYUV, OPENCV, PLAIN_JS, peersFor, plainCopy } from '../peers.js';
import { type Table, timingCells } from '../report.js';

const SCHEDULE: Schedule = { rounds: 21, time: 20 };

const RATIO_NAMES = {
  [LIBYUV]: '× libyuv',
  [OPENCV]: '× OpenCV.js',
  [PLAIN_JS]: '× plain JS',
};

/** One conversion on each kernel and precision, beside every peer that can do it. */
export async function peersSuite(job: Job): Promise<Table> {
  const { from, to, size } = job;
  const withOptions = (options: Job['options']): Job => ({ ...job, options });
  const isEightBit = ![from, to].some((format) => /P\d|565|48|64/.test(format));
  const contenders = [
    zeroCopy('fast, zero copy', job),
    copying('fast, convert()', job),
    zeroCopy('exact, zero copy', withOptions({ precision: 'exact' })),
    ...(isEightBit
      ? [zeroCopy('datasheet, zero copy', withOptions({ precision: 'datasheet' }))]
      : []),
    zeroCopy('LUT fast, zero copy', withOptions({ kernel: 'lut' })),
    copying('LUT fast, convert()', withOptions({ kernel: 'lut' })),
    ...(await peersFor(job)),
    plainCopy(size),
  ];
  const timings = await race(contenders, SCHEDULE);
  const rows = timings.map((timing) => {
    const ratios = Object.entries(RATIO_NAMES).flatMap(([name, column]) => {
      const peer = timings.find((each) => each.name === name);
      return peer && timing.name !== COPY ? [[column, peer.ms / timing.ms]] : [];
    });
    return {
      what: timing.name,
      ...timingCells(timing, size.width * size.height),
      ...Object.fromEntries(ratios),
    };
  });
  return { title: `${from} → ${to}, ${size.width}×${size.height}`, rows };
}
