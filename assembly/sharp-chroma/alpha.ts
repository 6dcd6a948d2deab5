// Sharp samples take in their neighbours' colours, which must not show where those are transparent.

import { SHARP_REACH } from './constants';

/** Widens rows of the least and the greatest alpha, in words, by another row. */
export function boundAlpha(
  least: usize,
  most: usize,
  row: usize,
  width: usize,
  isFirst: bool,
): void {
  for (let at: usize = 0; at < 2 * width; at += 16) {
    const alphas = v128.load(row + at);
    v128.store(least + at, isFirst ? alphas : i16x8.min_u(alphas, v128.load(least + at)));
    v128.store(most + at, isFirst ? alphas : i16x8.max_u(alphas, v128.load(most + at)));
  }
}

/** For each pair of pixels, a float: the least alpha within reach over the greatest, or 1 if they are equal. */
export function rateEvenness(target: usize, least: usize, most: usize, width: i32): void {
  for (let x = 0; x < width; x += 2, target += 4) {
    let low: u32 = 0xffff;
    let high: u32 = 0;
    const end = <usize>(2 * min(x + 2 + SHARP_REACH, width));
    for (let at = <usize>(2 * max(x - SHARP_REACH, 0)); at < end; at += 2) {
      low = min(low, <u32>load<u16>(least + at));
      high = max(high, <u32>load<u16>(most + at));
    }
    store<f32>(target, low === high ? 1 : <f32>low / <f32>high);
  }
}

/** Moves `count` sharp samples back towards the plain ones. `1 << shift` of them share an evenness. */
export function fadeToPlain(
  sharp: usize,
  plain: usize,
  evenness: usize,
  count: usize,
  shift: usize,
  areWords: bool,
): void {
  for (let x: usize = 0; x < count; x++) {
    const share = load<f32>(evenness + 4 * (x >> shift));
    if (share === 1) continue;
    const from = <f32>(areWords ? <i32>load<u16>(plain + 2 * x) : <i32>load<u8>(plain + x));
    const to = <f32>(areWords ? <i32>load<u16>(sharp + 2 * x) : <i32>load<u8>(sharp + x));
    const code = <i32>(from + share * (to - from) + 0.5);
    if (areWords) store<u16>(sharp + 2 * x, code);
    else store<u8>(sharp + x, code);
  }
}
