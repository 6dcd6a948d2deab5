// Scaling a part of a picture with the filters of the whole, so that its pixels are the same.

import type { Job } from '../../engine/plan/job.js';
import { describePicture, type Picture } from '../../engine/plan/picture.js';
import type { Cut, Cuts } from '../../engine/request/fitting.js';
import { subsampled } from '../../format/size.js';
import { memo } from '../../support/memo.js';
import { type Filters, sliceTaps, type Taps } from '../reals/taps.js';
import { type Filtering, planFilters, type Scaling } from './scaling.js';

/** A side at the size that it had before it was cut. */
function uncut(side: Picture, [across, down]: Cuts, which: keyof Cut): Picture {
  return {
    ...side,
    width: across?.[which].whole ?? side.width,
    height: down?.[which].whole ?? side.height,
  };
}

/** Planning the whole picture's filter can take longer than scaling a part, so it is kept while a pan goes on. */
const keptWholes = memo<Scaling>(4);

function wholeScaling(job: Job, { filter, antialias, window }: Filtering, cuts: Cuts): Scaling {
  const { source: _source, target: _target, ...settings } = job;
  const [source, target] = [uncut(job.source, cuts, 'source'), uncut(job.target, cuts, 'picture')];
  const filtering = { filter, antialias, window };
  const key = JSON.stringify([[source, target].map(describePicture), settings, filtering]);
  return keptWholes(key, () => planFilters({ ...job, source, target }, filtering));
}

/** Plans a scaling. With `cuts`, it plans for the whole picture and keeps the taps that make the part. */
export function planScaling(job: Job, filtering: Filtering): Scaling {
  const { cuts } = filtering;
  if (!cuts) return planFilters(job, filtering);
  const whole = wholeScaling(job, filtering, cuts);
  const parts = new Map<Filters, Filters>();
  const filtersOf = (from: number, to: number): Filters => {
    const filters = whole.filtersOf(from, to);
    const cutAxis = (taps: Taps[], axis: number): Taps[] => {
      if (!cuts[axis]) return taps;
      const { picture, source } = cuts[axis];
      const shift = to > 0 && !whole.averagesChroma ? job.target.sitings[axis].shift : 0;
      const end = subsampled(picture.start + picture.length, shift);
      const skipped = source.start >> (from > 0 ? job.source.sitings[axis].shift : 0);
      return sliceTaps(taps, picture.start >> shift, end, skipped);
    };
    if (!parts.has(filters)) parts.set(filters, filters.map(cutAxis) as Filters);
    return parts.get(filters) as Filters;
  };
  return { ...whole, source: job.source, filtersOf };
}
