// Each variant is a function of its own, so the engine compiles only those that run.

import { EXACT, FLEXIBLE, ForwardParams, forward, PACKED, TWO_ROWS } from './forward';

export function forward420(
  params: ForwardParams,
  width: usize,
  top: usize,
  bottom: usize,
  lumaTop: usize,
  lumaBottom: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, top, bottom, lumaTop, lumaBottom, cb, cr, true, TWO_ROWS);
}

export function forward420Packed(
  params: ForwardParams,
  width: usize,
  top: usize,
  bottom: usize,
  lumaTop: usize,
  lumaBottom: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, top, bottom, lumaTop, lumaBottom, cb, cr, true, TWO_ROWS | PACKED);
}

export function forward420Flexible(
  params: ForwardParams,
  width: usize,
  top: usize,
  bottom: usize,
  lumaTop: usize,
  lumaBottom: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, top, bottom, lumaTop, lumaBottom, cb, cr, true, TWO_ROWS | FLEXIBLE);
}

export function forward420Exact(
  params: ForwardParams,
  width: usize,
  top: usize,
  bottom: usize,
  lumaTop: usize,
  lumaBottom: usize,
  cb: usize,
  cr: usize,
): void {
  forward(
    params,
    width,
    top,
    bottom,
    lumaTop,
    lumaBottom,
    cb,
    cr,
    true,
    TWO_ROWS | FLEXIBLE | EXACT,
  );
}

export function forward422(
  params: ForwardParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, rgb, 0, luma, 0, cb, cr, true, 0);
}

export function forward422Packed(
  params: ForwardParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, rgb, 0, luma, 0, cb, cr, true, PACKED);
}

export function forward422Flexible(
  params: ForwardParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, rgb, 0, luma, 0, cb, cr, true, FLEXIBLE);
}

export function forward422Exact(
  params: ForwardParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, rgb, 0, luma, 0, cb, cr, true, FLEXIBLE | EXACT);
}

export function forward444(
  params: ForwardParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, rgb, 0, luma, 0, cb, cr, false, 0);
}

export function forward444Packed(
  params: ForwardParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, rgb, 0, luma, 0, cb, cr, false, PACKED);
}

export function forward444Flexible(
  params: ForwardParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, rgb, 0, luma, 0, cb, cr, false, FLEXIBLE);
}

export function forward444Exact(
  params: ForwardParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
): void {
  forward(params, width, rgb, 0, luma, 0, cb, cr, false, FLEXIBLE | EXACT);
}
