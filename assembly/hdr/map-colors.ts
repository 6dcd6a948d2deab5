// From one kind of R′G′B′ to another, in floats: a table for each input, a sum, and a table out.

import {
  LIGHT_OCTAVES_ABOVE,
  ROUGH_OCTAVE_BITS,
  ROUGH_OCTAVES_BELOW,
  RUN_BYTES,
} from './constants';

@unmanaged
export class MappingParams {
  /** The new red is red, plus green less red and blue less red by these; and likewise. Greys stay exact. */
  redByGreen: v128;
  redByBlue: v128;
  greenByRed: v128;
  greenByBlue: v128;
  blueByRed: v128;
  blueByGreen: v128;
  /** The weights of luminance, in the target's primaries. */
  redShare: v128;
  greenShare: v128;
  blueShare: v128;
  /** Tables: of floats by a 14-bit signal, or 0 if the rows hold light; and of words by light. */
  toLight: usize;
  toCodes: usize;
  /** Tables of floats by luminance: HLG's gains on either side, or 0. */
  sourceGains: usize;
  targetGains: usize;
  /** Room for four times `RUN_BYTES`. */
  run: usize;
  /** Whether the pixels that it writes have four bytes, not four words. */
  writesBytes: i32;
}

const FIRST_INDEX = (127 - ROUGH_OCTAVES_BELOW) << ROUGH_OCTAVE_BITS;

/** Where a table of light would start if it went down to 0. */
function originOf(table: usize, entryShift: i32): v128 {
  return i32x4.splat(<i32>table - (FIRST_INDEX << entryShift));
}

/** Where each lane's entry lies in a table of light, which is never too bright for it. A negative float is a negative integer too. */
function entriesOf(light: v128, origin: v128, entryShift: i32): v128 {
  const index = i32x4.max_s(i32x4.shr_s(light, 23 - ROUGH_OCTAVE_BITS), i32x4.splat(FIRST_INDEX));
  return i32x4.add(i32x4.shl(index, entryShift), origin);
}

// A row goes through in runs, one short loop after another: in a single loop, each pixel's long chain
// of look-ups would keep the processor waiting. A run is three rows of floats, RUN_BYTES apart, and
// a fourth with the addresses of their gains.

const GAINS = 3 * RUN_BYTES;

function lightOf(table: usize, signals: usize): v128 {
  let light = v128.load32_zero(table + 4 * <usize>load<u16>(signals));
  light = v128.load32_lane(table + 4 * <usize>load<u16>(signals, 2), light, 1);
  light = v128.load32_lane(table + 4 * <usize>load<u16>(signals, 4), light, 2);
  return v128.load32_lane(table + 4 * <usize>load<u16>(signals, 6), light, 3);
}

function weigh(sum: v128, values: v128, weight: v128): v128 {
  return f32x4.add(sum, f32x4.mul(values, weight));
}

/** Stores four pixels' light, or if it is final, the addresses of their codes. */
function storeLight(
  run: usize,
  red: v128,
  green: v128,
  blue: v128,
  codes: v128,
  isFinal: bool,
): void {
  v128.store(run, isFinal ? entriesOf(red, codes, 1) : red);
  v128.store(run, isFinal ? entriesOf(green, codes, 1) : green, RUN_BYTES);
  v128.store(run, isFinal ? entriesOf(blue, codes, 1) : blue, 2 * RUN_BYTES);
}

/** Stores the addresses of four pixels' gains. */
function storeGains(
  params: MappingParams,
  run: usize,
  red: v128,
  green: v128,
  blue: v128,
  gains: v128,
): void {
  const luminance = weigh(
    weigh(f32x4.mul(red, params.redShare), green, params.greenShare),
    blue,
    params.blueShare,
  );
  v128.store(run, entriesOf(luminance, gains, 2), GAINS);
}

/** Raises a run's negatives to 0, and finds the target's gains for what is left. */
function findTargetGains(params: MappingParams, bytes: usize): void {
  const gains = originOf(params.targetGains, 2);
  const zero = i32x4.splat(0);
  for (let run = params.run, end = run + bytes; run < end; run += 16) {
    const red = i32x4.max_s(v128.load(run), zero);
    const green = i32x4.max_s(v128.load(run, RUN_BYTES), zero);
    const blue = i32x4.max_s(v128.load(run, 2 * RUN_BYTES), zero);
    storeLight(run, red, green, blue, zero, false);
    storeGains(params, run, red, green, blue, gains);
  }
}

/** Multiplies a run by its gains. */
function applyGains(params: MappingParams, bytes: usize, isFinal: bool): void {
  const codes = originOf(params.toCodes, 1);
  for (let run = params.run, end = run + bytes; run < end; run += 16) {
    let gain = v128.load32_zero(load<usize>(run, GAINS));
    gain = v128.load32_lane(load<usize>(run, GAINS + 4), gain, 1);
    gain = v128.load32_lane(load<usize>(run, GAINS + 8), gain, 2);
    gain = v128.load32_lane(load<usize>(run, GAINS + 12), gain, 3);
    const red = f32x4.mul(v128.load(run), gain);
    const green = f32x4.mul(v128.load(run, RUN_BYTES), gain);
    const blue = f32x4.mul(v128.load(run, 2 * RUN_BYTES), gain);
    storeLight(run, red, green, blue, codes, isFinal);
  }
}

/** Starts a run with the light of its signals, or of its floats, in the target's primaries. */
function startRun(
  params: MappingParams,
  bytes: usize,
  reds: usize,
  greens: usize,
  blues: usize,
  isLight: bool,
  isFinal: bool,
): void {
  const redByGreen = params.redByGreen;
  const redByBlue = params.redByBlue;
  const greenByRed = params.greenByRed;
  const greenByBlue = params.greenByBlue;
  const blueByRed = params.blueByRed;
  const blueByGreen = params.blueByGreen;
  const toLight = params.toLight;
  const codes = originOf(params.toCodes, 1);
  const gains = originOf(params.sourceGains, 2);
  const brightest = f32x4.splat(<f32>(1 << LIGHT_OCTAVES_ABOVE));
  const step: usize = isLight ? 16 : 8;
  for (
    let run = params.run, end = run + bytes;
    run < end;
    run += 16, reds += step, greens += step, blues += step
  ) {
    const r = isLight ? v128.load(reds) : lightOf(toLight, reds);
    const g = isLight ? v128.load(greens) : lightOf(toLight, greens);
    const b = isLight ? v128.load(blues) : lightOf(toLight, blues);
    const redToGreen = f32x4.sub(g, r);
    const greenToBlue = f32x4.sub(b, g);
    const blueToRed = f32x4.sub(r, b);
    let red = f32x4.sub(weigh(r, redToGreen, redByGreen), f32x4.mul(blueToRed, redByBlue));
    let green = f32x4.sub(weigh(g, greenToBlue, greenByBlue), f32x4.mul(redToGreen, greenByRed));
    let blue = f32x4.sub(weigh(b, blueToRed, blueByRed), f32x4.mul(greenToBlue, blueByGreen));
    if (isLight) {
      // Floats may be too bright for the tables, and a spare lane may hold NaN.
      red = f32x4.pmin(brightest, red);
      green = f32x4.pmin(brightest, green);
      blue = f32x4.pmin(brightest, blue);
    }
    storeLight(run, red, green, blue, codes, isFinal);
    // A change of primaries keeps luminance, so the source's gain can come after it.
    if (!isFinal) storeGains(params, run, red, green, blue, gains);
  }
}

/** Two pixels of four words, from the addresses of their codes. */
function twoPixels(run: usize): v128 {
  let words = v128.load16_lane(load<usize>(run), i16x8.splat(255), 0);
  words = v128.load16_lane(load<usize>(run, RUN_BYTES), words, 1);
  words = v128.load16_lane(load<usize>(run, 2 * RUN_BYTES), words, 2);
  words = v128.load16_lane(load<usize>(run, 4), words, 4);
  words = v128.load16_lane(load<usize>(run, RUN_BYTES + 4), words, 5);
  return v128.load16_lane(load<usize>(run, 2 * RUN_BYTES + 4), words, 6);
}

/** The bytes of each value of a row: a 14-bit signal, or light as a float. */
export enum InputVariant {
  Signals = 2,
  Light = 4,
}

/** From three rows to pixels, in blocks of 4. Pixels of bytes are opaque. */
export function map(
  input: InputVariant,
  params: MappingParams,
  target: usize,
  count: usize,
  reds: usize,
  greens: usize,
  blues: usize,
): void {
  const run = params.run;
  const isLight = input === InputVariant.Light;
  if (!isLight) {
    // The last block's spare lanes must not index past the tables. Scratch rows have room for this.
    store<u64>(reds + 2 * count, 0);
    store<u64>(greens + 2 * count, 0);
    store<u64>(blues + 2 * count, 0);
  }
  for (let x: usize = 0; x < count; x += RUN_BYTES / 4) {
    const bytes = min<usize>(4 * (count - x), RUN_BYTES);
    const start = input * x;
    if (params.sourceGains || params.targetGains) {
      startRun(params, bytes, reds + start, greens + start, blues + start, isLight, false);
      if (params.targetGains) {
        if (params.sourceGains) applyGains(params, bytes, false);
        findTargetGains(params, bytes);
      }
      applyGains(params, bytes, true);
    } else {
      startRun(params, bytes, reds + start, greens + start, blues + start, isLight, true);
    }
    const end = run + bytes;
    if (params.writesBytes) {
      for (let at = run; at < end; at += 16, target += 16)
        v128.store(target, i8x16.narrow_i16x8_u(twoPixels(at), twoPixels(at + 8)));
    } else {
      for (let at = run; at < end; at += 8, target += 16) v128.store(target, twoPixels(at));
    }
  }
}
