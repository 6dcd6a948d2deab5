// From a camera frame to a model's input: beside OpenCV.js, beside a canvas, and what it allocates.

import { createTensorConverter, toTensor } from '../built.js';
import { sourceOf } from '../geometry/job.js';
import { type Contender, race, type Schedule } from '../measure.js';
import { errorText, type Table } from '../report.js';
import { allocationRows } from '../tensor/allocation.js';
import { chromiumTimings } from '../tensor/chromium.js';
import { checked, type Filtering, LETTERBOX, PICTURE, SHAPE, SIDE } from '../tensor/job.js';
import { openCvLetterbox } from '../tensor/opencv.js';
import { trackingRows } from '../tensor/tracking.js';
import { plainConversionAt } from './relative.js';

const SCHEDULE: Schedule = { rounds: 9, time: 15 };

function zeroCopy(name: string, filtering: Filtering): Contender {
  const converter = createTensorConverter(SHAPE, { ...LETTERBOX, ...filtering });
  converter.input.data.set(sourceOf(PICTURE).data);
  return {
    name,
    run: () => converter.run(),
    check: () => checked(converter.output.data, filtering),
  };
}

function copying(name: string): Contender {
  const frame = { ...SHAPE, data: sourceOf(PICTURE).data };
  const options = { ...LETTERBOX, into: new Float32Array(3 * SIDE * SIDE) };
  return { name, run: () => toTensor(frame, options), check: () => checked(options.into, {}) };
}

async function openCvTable(): Promise<Table> {
  const [baseline, peer, ...ours] = await race(
    [
      plainConversionAt(PICTURE.size),
      await openCvLetterbox(),
      zeroCopy('zero copy', {}),
      copying('toTensor()'),
      zeroCopy('zero copy, no antialias', { antialias: false }),
    ],
    SCHEDULE,
  );
  const rows = ours.map((timing) => {
    const [ratio, overPlain] = [peer.ms / timing.ms, timing.ms / baseline.ms];
    return {
      what: timing.name,
      ms: timing.ms,
      '× plain': overPlain,
      'OpenCV.js ms': peer.ms,
      '× OpenCV.js': ratio,
      'our error': errorText(timing),
      "peer's error": errorText(peer),
    };
  });
  return { title: 'A tensor beside OpenCV.js', rows };
}

async function canvasTable(): Promise<Table> {
  const { version, timings } = await chromiumTimings();
  const [peer, ...ours] = timings;
  const rows = ours.map((timing) => {
    const ratio = peer.ms / timing.ms;
    return {
      what: timing.name,
      ms: timing.ms,
      'canvas ms': peer.ms,
      '× canvas': ratio,
      'our error': errorText(timing),
      "peer's error": errorText(peer),
    };
  });
  return { title: `A tensor from a VideoFrame in Chromium ${version}`, rows };
}

export async function tensorSuite(): Promise<Table[]> {
  return [
    await openCvTable(),
    await canvasTable(),
    { title: 'A crop that changes size', rows: await trackingRows() },
    { title: 'What a tensor converter allocates', rows: allocationRows() },
  ];
}
