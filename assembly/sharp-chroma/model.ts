// Sharp chroma works in floats, on Y′ and the differences B′ − Y′ and R′ − Y′. Even and odd pixels go
// in vectors of their own, so that every lane lines up with a chroma sample.
//
// A row of pixels has four vectors for each eight of them: even blue, odd blue, even red and odd red.
// After all those come two for each eight: even and odd luma.
// A run has one kind of float for each chroma sample, with the edges repeated on both sides.
//
// Kernels read their parameters before a loop, which an engine would otherwise do at each use.

import { RUN_MARGIN, SHARP_WHITE } from './constants';

@unmanaged
export class SharpModel {
  /** The matrix's Kr and Kb. */
  redWeight: v128;
  blueWeight: v128;
  /** G′ − Y′ from the other two differences. */
  greenOfBlue: v128;
  greenOfRed: v128;
  /** Pixels in a row, the bytes of a run that they fill, in whole vectors, and all of its bytes. */
  width: usize;
  filled: usize;
  run: usize;
}

/** From floats to codes. Those that are written lie between the codes of `least` and `most`. */
@unmanaged
export class SharpCoding {
  gain: v128;
  /** The code of 0, plus 2²³: floats from there on have no bits for a fraction, so adding it rounds. */
  rounder: v128;
  least: v128;
  most: v128;
  writesWords: i32;
}

/** Full-range R, G, B and a spare byte; or Y, Cb, Cr and a spare word, which may lie outside RGB. */
export enum SharpPixelVariant {
  RgbBytes,
  YuvWords,
}

/** Along one axis, chroma lies on the even pixels or between each pair. */
export enum SharpSiteVariant {
  Cosited,
  Centred,
}

/** Where the differences lie in a row of pixels, for the vector that is `at` bytes into a run. */
export function differencesAt(row: usize, at: usize): usize {
  return row + 4 * at;
}

export function lumasAt(row: usize, filled: usize, at: usize): usize {
  return row + 4 * filled + 2 * at;
}

export function loadRun(run: usize): v128 {
  return v128.load(run, RUN_MARGIN);
}

/** The samples one place to the left of `loadRun`'s, and one to the right. */
export function loadBefore(run: usize): v128 {
  return v128.load(run, RUN_MARGIN - 4);
}

export function loadAfter(run: usize): v128 {
  return v128.load(run, RUN_MARGIN + 4);
}

export function storeRun(run: usize, values: v128): void {
  v128.store(run, values, RUN_MARGIN);
}

/** Repeats a run's float `first` before its start, and `last` from float `count` to its end. */
export function padRun(model: SharpModel, run: usize, count: usize, first: f32, last: f32): void {
  v128.store(run, f32x4.splat(first));
  for (let at: usize = RUN_MARGIN + 4 * count; at < model.run; at += 4) store<f32>(run + at, last);
}

export function floatOf(run: usize, index: usize): f32 {
  return load<f32>(run + 4 * index, RUN_MARGIN);
}

/** Of two rows of pixels, at the vector of even ones. */
export function evenSum(upper: usize, lower: usize): v128 {
  return f32x4.add(v128.load(upper), v128.load(lower));
}

export function oddSum(upper: usize, lower: usize): v128 {
  return f32x4.add(v128.load(upper, 16), v128.load(lower, 16));
}

export function weighPair(a: v128, aWeight: v128, b: v128, bWeight: v128): v128 {
  return f32x4.add(f32x4.mul(a, aWeight), f32x4.mul(b, bWeight));
}

export function lumaOf(red: v128, green: v128, blue: v128, kr: v128, kb: v128): v128 {
  return f32x4.add(green, weighPair(f32x4.sub(red, green), kr, f32x4.sub(blue, green), kb));
}

export function greenOf(luma: v128, blue: v128, red: v128, ofBlue: v128, ofRed: v128): v128 {
  return f32x4.add(luma, weighPair(blue, ofBlue, red, ofRed));
}

/** `from`, moved by `share` of the way to `to`. */
export function toward(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

/** As integers, negative floats are below 0 and the others keep their order. That is the quicker comparison. */
export function clipToRgb(values: v128): v128 {
  return i32x4.min_s(i32x4.max_s(values, i32x4.splat(0)), f32x4.splat(<f32>SHARP_WHITE));
}

export function insideRgb(values: v128, pixels: SharpPixelVariant): v128 {
  return pixels === SharpPixelVariant.RgbBytes ? values : clipToRgb(values);
}

export function clamp(values: v128, least: v128, most: v128): v128 {
  return f32x4.pmin(f32x4.pmax(values, least), most);
}

/** The nearest code, in each lane's low word. */
export function codesOf(values: v128, gain: v128, rounder: v128): v128 {
  return f32x4.add(f32x4.mul(values, gain), rounder);
}
