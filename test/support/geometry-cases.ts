// A random conversion with its geometry, checked against the oracle in every way of running it.

import fc from 'fast-check';
import { convert, createConverter } from '../../src/index.js';
import { oracleFit } from '../oracle/scale.js';
import { runs, spacing } from './arbitraries.js';
import { expectBytes } from './frames.js';
import { expectPromise, sourceOf, turns } from './geometry.js';
import { spread } from './padded.js';

export const cases = (side, picture, fitting) =>
  fc.record({
    from: side,
    to: side,
    picture,
    turn: turns,
    fitting,
    sourceSpacing: spacing,
    targetSpacing: spacing,
  });

export function callOf({ from, to, picture, turn, fitting }) {
  return [sourceOf(from, picture), { ...to, ...fitting.size }, { ...turn, ...fitting.options }];
}

/** Each precision keeps its promise, and every kernel and layout gives the same bytes. */
function checkCase(given, precisions = ['exact', 'fast']) {
  const [source, target, geometry] = callOf(given);
  const real = oracleFit(source, target, { ...geometry, precision: precisions[0] });
  const shape = { format: real.format, width: real.width, height: real.height };
  const spreadSource = {
    ...source,
    data: undefined,
    ...spread(source, ...given.sourceSpacing).storage,
  };

  for (const precision of precisions) {
    const options = { ...geometry, precision };
    const result = convert(source, target, options);
    expectPromise(result, real, precision);

    const guarded = spread(result, ...given.targetSpacing).buffer;
    for (const kernel of ['auto', 'lut']) {
      const { buffer, storage } = spread(shape, ...given.targetSpacing);
      convert(spreadSource, { ...target, ...storage }, { ...options, kernel });
      expectBytes(buffer, guarded, `${precision} ${kernel} between guards`);
    }
    const converter = createConverter(source, target, options);
    converter.input.data.set(source.data);
    expectBytes(converter.run().data, result.data, `${precision} with no copy`);
    expectBytes(converter.run().data, result.data, `${precision} run again`);
  }
}

export const holds = (arbitrary, count, precisions?) =>
  fc.assert(
    fc.property(arbitrary, (given) => checkCase(given, precisions)),
    runs(count),
  );
