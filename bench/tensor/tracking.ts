// A face tracker's crop, which changes size with every frame and so is planned anew.

import type { Rect, Source } from '../../src/index.js';
import { createFrame, toTensor } from '../built.js';
import { type Contender, race } from '../measure.js';
import { picture } from '../pictures.js';
import type { Row } from '../report.js';

const SIDE = 112;
const HLG = { matrix: 'bt2020-ncl', primaries: 'bt2020', transfer: 'hlg' } as const;

/** 1,517 sizes around 200×220 take turns, far more than the pipelines that are kept. */
function cropAt(frame: number): Rect {
  return { x: 100, y: 100, width: 180 + (frame % 41), height: 202 + (frame % 37) };
}

function tracker(name: string, source: Source, step: number): Contender {
  const options = { width: SIDE, height: SIDE, into: new Float32Array(3 * SIDE * SIDE) };
  // It starts at 200×220.
  let frame = 758;
  const cropped = (): Source => ({ ...source, visibleRect: cropAt(frame) });
  return {
    name,
    run() {
      frame += step;
      toTensor(cropped(), options);
    },
    check() {
      const { data } = toTensor(cropped(), { width: SIDE, height: SIDE, precision: 'exact' });
      const errors = data.map((value, at) => Math.round(255 * Math.abs(value - options.into[at])));
      const largest = errors.reduce((most, error) => Math.max(most, error));
      // HLG has the looser promise: 99.9% within 1 code.
      if (errors.filter((error) => error > 1).length > errors.length / 1000)
        throw new Error(`A ${name} crop is off by ${largest}`);
      return { largest, wrong: errors.filter(Boolean).length / errors.length };
    },
  };
}

export async function trackingRows(): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, colorSpace] of Object.entries({ SDR: {}, HLG })) {
    const source = createFrame({ format: 'NV12', width: 1280, height: 720, colorSpace });
    source.data.set(picture({ format: 'NV12' }, source).data);
    const contenders = [tracker('fixed', source, 0), tracker('changing', source, 1)];
    const [fixed, changing] = await race(contenders, { rounds: 9, time: 100 });
    rows.push({
      frame: name,
      'fixed ms': fixed.ms,
      'changing ms': changing.ms,
      ratio: changing.ms / fixed.ms,
    });
  }
  return rows;
}
