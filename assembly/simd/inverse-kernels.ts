// Each variant is a function of its own, so the engine compiles only those that run.

import { DEEP_LUMA, EXACT, HALVED, InverseParams, inverse, PAIRS, TWO_ROWS } from './inverse';

export function inverse420(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
  nextRgb: usize,
  nextLuma: usize,
  nextAlpha: usize,
): void {
  inverse(params, width, rgb, luma, cb, cr, alpha, nextRgb, nextLuma, nextAlpha, TWO_ROWS | HALVED);
}

export function inverse420Exact(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
  nextRgb: usize,
  nextLuma: usize,
  nextAlpha: usize,
): void {
  inverse(
    params,
    width,
    rgb,
    luma,
    cb,
    cr,
    alpha,
    nextRgb,
    nextLuma,
    nextAlpha,
    TWO_ROWS | HALVED | EXACT,
  );
}

export function inverse422(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, HALVED);
}

export function inverse422Exact(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, HALVED | EXACT);
}

export function inverse444(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, 0);
}

export function inverse444Exact(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, EXACT);
}

export function inversePairs(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, PAIRS);
}

export function inverseDeep(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, PAIRS | DEEP_LUMA);
}

export function inverseDeepHalved(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, PAIRS | DEEP_LUMA | HALVED);
}
