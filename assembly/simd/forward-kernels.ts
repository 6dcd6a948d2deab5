// Each variant is a function of its own, so the engine compiles only those that run.

import { EXACT, FLEXIBLE, forward, PACKED, TWO_ROWS } from './forward';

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
  forward(p, w, top, bottom, y0, y1, cb, cr, true, TWO_ROWS);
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
  forward(p, w, top, bottom, y0, y1, cb, cr, true, TWO_ROWS | PACKED);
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
  forward(p, w, top, bottom, y0, y1, cb, cr, true, TWO_ROWS | FLEXIBLE);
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
  forward(p, w, top, bottom, y0, y1, cb, cr, true, TWO_ROWS | FLEXIBLE | EXACT);
}

export function forward422(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forward(p, w, rgb, 0, y, 0, cb, cr, true, 0);
}

export function forward422Packed(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forward(p, w, rgb, 0, y, 0, cb, cr, true, PACKED);
}

export function forward422Flexible(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forward(p, w, rgb, 0, y, 0, cb, cr, true, FLEXIBLE);
}

export function forward422Exact(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forward(p, w, rgb, 0, y, 0, cb, cr, true, FLEXIBLE | EXACT);
}

export function forward444(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forward(p, w, rgb, 0, y, 0, cb, cr, false, 0);
}

export function forward444Packed(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forward(p, w, rgb, 0, y, 0, cb, cr, false, PACKED);
}

export function forward444Flexible(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forward(p, w, rgb, 0, y, 0, cb, cr, false, FLEXIBLE);
}

export function forward444Exact(p: u32, w: u32, rgb: u32, y: u32, cb: u32, cr: u32): void {
  forward(p, w, rgb, 0, y, 0, cb, cr, false, FLEXIBLE | EXACT);
}
