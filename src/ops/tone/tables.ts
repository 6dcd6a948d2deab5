// Curves as tables. They take milliseconds to compute, so each plan stores a copy of a cached one.

import {
  type Curve,
  HLG_GAINS,
  rollOff,
  TRANSFERS,
  type TransferName,
} from '../../color/transfers.js';
import type { ColorMapping } from '../../engine/request/mapping.js';
import {
  FINE_OCTAVE_BITS,
  FINE_OCTAVES_BELOW,
  LIGHT_OCTAVES_ABOVE,
  ROUGH_OCTAVE_BITS,
  ROUGH_OCTAVES_BELOW,
  SIGNAL_STEPS,
} from '../../engine/wasm/kernels.js';
import { greatestCode } from '../../format/size.js';
import { memo } from '../../support/memo.js';

/** How a kernel reads a table: it takes the nearest entry, or goes along a line between two. */
export interface Reading {
  Entries: typeof Float32Array | typeof Float64Array | typeof Uint16Array;
  interpolates: boolean;
}

/** A mapping has up to four, of at most 128 KiB each. */
const cached = memo<ArrayBufferView>(16);

/** Only a table that is interpolated needs every entry computed. The rest lie on lines between every eighth. */
function tabulate(
  { Entries, interpolates }: Reading,
  steps: number,
  valueAt: Curve,
  phase: number,
): ArrayBufferView {
  const apart = interpolates ? 1 : 8;
  const table = new Entries(steps + 2 * apart);
  for (let node = 0, next = 0; node <= steps + 1; node += apart) {
    const own = next;
    next = valueAt(node + apart);
    for (let at = 0; at < apart; at++)
      table[node + at] = own + ((next - own) * (at + phase)) / apart;
  }
  // No signal is no light.
  table[0] = 0;
  return table;
}

function keyOf({ Entries, interpolates }: Reading, name: string): string {
  return `${name} ${Entries.name} ${interpolates}`;
}

/** Entries that are interpolated lie at the start of each step, and the others in its middle. */
function byLight(
  reading: Reading,
  name: string,
  curveOf: () => Curve,
  above: number = LIGHT_OCTAVES_ABOVE,
): ArrayBufferView {
  return cached(keyOf(reading, `${name} ${above}`), () => {
    const [below, bits, phase] = reading.interpolates
      ? [FINE_OCTAVES_BELOW, FINE_OCTAVE_BITS, 0]
      : [ROUGH_OCTAVES_BELOW, ROUGH_OCTAVE_BITS, 0.5];
    const steps = 1 << bits;
    const curve = curveOf();
    const valueAt = (step: number): number =>
      curve(2 ** ((step >> bits) - below) * (1 + (step % steps) / steps));
    return tabulate(reading, (below + above) * steps, valueAt, phase);
  });
}

type Display = Pick<ColorMapping, 'peak'> & { to: { transfer: TransferName } };

/** From light to the target's signal, not yet clipped. */
function encoderOf({ to, peak }: Display): Curve {
  const [, toSignal] = TRANSFERS[to.transfer];
  const compress = peak && rollOff(peak);
  return compress ? (light) => toSignal(compress(light)) : toSignal;
}

/** Light, by signal. */
export function decodingTable(reading: Reading, transfer: TransferName): ArrayBufferView {
  const [toLight] = TRANSFERS[transfer];
  return cached(keyOf(reading, `from ${transfer}`), () =>
    tabulate(reading, SIGNAL_STEPS, (step) => toLight(step / SIGNAL_STEPS), 0),
  );
}

/** Light, by a signal of up to `2 ** above`. It is laid out as a table by light is. */
export function wideDecodingTable(
  reading: Reading,
  transfer: TransferName,
  above: number,
): ArrayBufferView {
  return byLight(reading, `from ${transfer}`, () => TRANSFERS[transfer][0], above);
}

/** HLG's gain on the source's side, 0, or the target's, 1, by luminance. */
export function gainTable(reading: Reading, side: number): ArrayBufferView {
  return byLight(reading, `gain ${side}`, () => HLG_GAINS[side]);
}

/** The target's signal, by light. */
export function encodingTable(reading: Reading, mapping: Display, above?: number): ArrayBufferView {
  const name = `to ${mapping.to.transfer} ${mapping.peak}`;
  return byLight(reading, name, () => encoderOf(mapping), above);
}

/** The target's signal as words of this depth, by light. */
export function codeTable(mapping: ColorMapping, depth: number): ArrayBufferView {
  const name = `to ${mapping.to.transfer} ${mapping.peak} ${depth}`;
  return byLight({ Entries: Uint16Array, interpolates: false }, name, () => {
    const encode = encoderOf(mapping);
    const most = greatestCode(depth);
    return (light) => Math.min(encode(light), 1) * most + 0.5;
  });
}
