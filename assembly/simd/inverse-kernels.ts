// Each variant is a function of its own, so the engine compiles only those that run.

import { inverse } from './inverse';
import {
  BLENDED,
  DEEP,
  EXACT,
  GROUPS,
  HALVED,
  InverseParams,
  MAY_LACK_ROW,
  PAIRS,
  PixelOrder,
  TWO_ROWS,
} from './inverse-params';

export { blendChroma } from './inverse-blend';

/** A loop for one order has no branches and is a tenth faster, but costs 170 gzipped bytes. */
function withOwnLoops(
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
  variant: i32,
): void {
  const order = params.order;
  if (order === PixelOrder.AlphaLast)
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
      variant,
      PixelOrder.AlphaLast,
    );
  else if (variant === (TWO_ROWS | HALVED) && order === PixelOrder.NoAlpha)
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
      variant,
      PixelOrder.NoAlpha,
    );
  else
    inverse(params, width, rgb, luma, cb, cr, alpha, nextRgb, nextLuma, nextAlpha, variant, order);
}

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
  withOwnLoops(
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
    TWO_ROWS | HALVED,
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
  withOwnLoops(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, HALVED);
}

export function inverseGroups(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  withOwnLoops(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, HALVED | GROUPS);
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
  withOwnLoops(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, 0);
}

export function inverseBlended(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  withOwnLoops(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, BLENDED);
}

export function inverseHalvedDeep(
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
  withOwnLoops(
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
    TWO_ROWS | MAY_LACK_ROW | HALVED | PAIRS | DEEP,
  );
}

export function inverse444Deep(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  withOwnLoops(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, DEEP);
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
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, PAIRS | DEEP, params.order);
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
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, PAIRS, params.order);
}

export function inverseHalvedExact(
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
    TWO_ROWS | MAY_LACK_ROW | HALVED | EXACT,
    params.order,
  );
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
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, EXACT, params.order);
}

export function inverseBlendedExact(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
): void {
  inverse(params, width, rgb, luma, cb, cr, alpha, 0, 0, 0, BLENDED | EXACT, params.order);
}
