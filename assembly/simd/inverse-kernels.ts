// Each variant is a function of its own, so the engine compiles only those that run.

import { DEEP_LUMA, EXACT, HALVED, inverse, PAIRS, TWO_ROWS } from './inverse';

export function inverse420(
  p: u32,
  w: u32,
  rgb0: u32,
  y0: u32,
  cb: u32,
  cr: u32,
  a0: u32,
  rgb1: u32,
  y1: u32,
  a1: u32,
): void {
  inverse(p, w, rgb0, y0, cb, cr, a0, rgb1, y1, a1, TWO_ROWS | HALVED);
}

export function inverse420Exact(
  p: u32,
  w: u32,
  rgb0: u32,
  y0: u32,
  cb: u32,
  cr: u32,
  a0: u32,
  rgb1: u32,
  y1: u32,
  a1: u32,
): void {
  inverse(p, w, rgb0, y0, cb, cr, a0, rgb1, y1, a1, TWO_ROWS | HALVED | EXACT);
}

export function inverse422(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32, a: u32): void {
  inverse(p, w, rgb, y, cb, cr, a, 0, 0, 0, HALVED);
}

export function inverse422Exact(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32, a: u32): void {
  inverse(p, w, rgb, y, cb, cr, a, 0, 0, 0, HALVED | EXACT);
}

export function inverse444(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32, a: u32): void {
  inverse(p, w, rgb, y, cb, cr, a, 0, 0, 0, 0);
}

export function inverse444Exact(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32, a: u32): void {
  inverse(p, w, rgb, y, cb, cr, a, 0, 0, 0, EXACT);
}

export function inversePairs(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32, a: u32): void {
  inverse(p, w, rgb, y, cb, cr, a, 0, 0, 0, PAIRS);
}

export function inverseDeep(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32, a: u32): void {
  inverse(p, w, rgb, y, cb, cr, a, 0, 0, 0, PAIRS | DEEP_LUMA);
}

export function inverseDeepHalved(
  p: u32,
  w: u32,
  rgb: u32,
  y: u32,
  cb: u32,
  cr: u32,
  a: u32,
): void {
  inverse(p, w, rgb, y, cb, cr, a, 0, 0, 0, PAIRS | DEEP_LUMA | HALVED);
}
