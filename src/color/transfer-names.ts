import { nameIn, TRANSFER_CODES } from './code-points.js';

/** Whether it is BT.2020's name for BT.709's curve. */
export function isBt2020Transfer(label: unknown): boolean {
  const name = nameIn(TRANSFER_CODES, label);
  return name === 'bt2020-10' || name === 'bt2020-12';
}

/** Our name for the curve that a label states. */
export function transferNamed(label: unknown): unknown {
  return isBt2020Transfer(label) ? 'bt709' : nameIn(TRANSFER_CODES, label);
}

/** What a picture is taken to have where it states none: sRGB's curve, or SDR video's. */
export function defaultTransfer(isRgb: boolean): 'iec61966-2-1' | 'bt709' {
  return isRgb ? 'iec61966-2-1' : 'bt709';
}
