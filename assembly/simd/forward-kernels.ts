// Each variant is a function of its own, so the engine compiles only those that run.

import { EXACT, FLEXIBLE, forwardFull, forwardHalved, PACKED, TWO_ROWS } from './forward';

export function forward420(
  p: u32,
  w: u32,
  top: u32,
  bottom: u32,
  y0: u32,
  y1: u32,
  cb: u32,
  cr: u32,
): void {
  forwardHalved(p, w, top, bottom, y0, y1, cb, cr, TWO_ROWS);
}

export function forward420Packed(
  p: u32,
  w: u32,
  top: u32,
  bottom: u32,
  y0: u32,
  y1: u32,
  cb: u32,
  cr: u32,
): void {
  forwardHalved(p, w, top, bottom, y0, y1, cb, cr, TWO_ROWS | PACKED);
}

export function forward420Flexible(
  p: u32,
  w: u32,
  top: u32,
  bottom: u32,
  y0: u32,
  y1: u32,
  cb: u32,
  cr: u32,
): void {
  forwardHalved(p, w, top, bottom, y0, y1, cb, cr, TWO_ROWS | FLEXIBLE);
}

export function forward420Exact(
  p: u32,
  w: u32,
  top: u32,
  bottom: u32,
  y0: u32,
  y1: u32,
  cb: u32,
  cr: u32,
): void {
  forwardHalved(p, w, top, bottom, y0, y1, cb, cr, TWO_ROWS | FLEXIBLE | EXACT);
}

export function forward422(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forwardHalved(p, w, rgb, 0, y, 0, cb, cr, 0);
}

export function forward422Packed(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forwardHalved(p, w, rgb, 0, y, 0, cb, cr, PACKED);
}

export function forward422Flexible(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forwardHalved(p, w, rgb, 0, y, 0, cb, cr, FLEXIBLE);
}

export function forward422Exact(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forwardHalved(p, w, rgb, 0, y, 0, cb, cr, FLEXIBLE | EXACT);
}

export function forward444(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forwardFull(p, w, rgb, y, cb, cr, 0);
}

export function forward444Packed(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forwardFull(p, w, rgb, y, cb, cr, PACKED);
}

export function forward444Flexible(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forwardFull(p, w, rgb, y, cb, cr, FLEXIBLE);
}

export function forward444Exact(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forwardFull(p, w, rgb, y, cb, cr, FLEXIBLE | EXACT);
}
