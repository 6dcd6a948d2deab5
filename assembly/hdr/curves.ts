import { DOUBLE_OCTAVE_BITS, DOUBLE_OCTAVES_BELOW, SIGNAL_STEPS } from './constants';

/** A row of doubles through a table, along straight lines between its entries. */
export function curveDoubles(
  target: usize,
  count: usize,
  source: usize,
  table: usize,
  isLight: bool,
): void {
  const lowest = (<i64>(1023 - DOUBLE_OCTAVES_BELOW)) << 52;
  const step = <f64>((<i64>1) << (52 - DOUBLE_OCTAVE_BITS));
  for (let at: usize = 0; at < count * 8; at += 8) {
    const place = isLight
      ? <f64>max<i64>(load<i64>(source + at) - lowest, 0) / step
      : load<f64>(source + at) * SIGNAL_STEPS;
    const entry = table + 8 * <usize>place;
    store<f64>(
      target + at,
      load<f64>(entry) + (load<f64>(entry, 8) - load<f64>(entry)) * (place - floor(place)),
    );
  }
}
