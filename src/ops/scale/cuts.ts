// Scaling a part of a picture with the filters of the whole, so that its pixels are the same.

import type { ColorRequest } from '../../engine/plan/step.js';
import type { Side } from '../../engine/request/side.js';
import { subsampled } from '../../format/size.js';
import { memo } from '../../support/memo.js';
import type { Cut, Cuts } from '../../engine/request/fitting.js';
import { codingKey, type Filtering, planScaling, type Scaling } from './scaling.js';
import { type Filters, sliceTaps, type Taps } from '../reals/taps.js';

/** A side at the size that it had before it was cut. */
function uncut(side: Side, [across, down]: Cuts, which: keyof Cut): Side {
  return {
    ...side,
    width: across?.[which].whole ?? side.width,
    height: down?.[which].whole ?? side.height,
  };
}

/** A long filter takes longer to plan than a part takes to scale, so a pan keeps it. */
const keptWholes = memo<Scaling>(4);

function wholeScaling(job: ColorRequest, filtering: Filtering, cuts: Cuts): Scaling {
  const { source: _source, target: _target, ...settings } = job;
  const [source, target] = [uncut(job.source, cuts, 'source'), uncut(job.target, cuts, 'picture')];
  const sides = [source, target].map((side) => [codingKey(side), side.width, side.height]);
  return keptWholes(JSON.stringify([sides, settings, filtering]), () =>
    planScaling({ ...job, source, target }, filtering),
  );
}

/** The whole's arithmetic, and those of its taps that make the part. */
export function planCutScaling(job: ColorRequest, filtering: Filtering, cuts: Cuts): Scaling {
  const whole = wholeScaling(job, filtering, cuts);
  const parts = new Map<Filters, Filters>();
  const filtersOf = (from: number, to: number): Filters => {
    const filters = whole.filtersOf(from, to);
    const cutAxis = (taps: Taps[], axis: number): Taps[] => {
      if (!cuts[axis]) return taps;
      const { picture, source } = cuts[axis];
      // A filter to subsampled chroma has fewer outputs than the picture has pixels.
      const shift = +(taps.length < picture.whole);
      const end = subsampled(picture.start + picture.length, shift);
      const skipped = source.start >> (from > 0 ? job.sitings[axis].shift : 0);
      return sliceTaps(taps, picture.start >> shift, end, skipped);
    };
    if (!parts.has(filters)) parts.set(filters, filters.map(cutAxis) as Filters);
    return parts.get(filters) as Filters;
  };
  return { ...whole, source: job.source, filtersOf };
}
