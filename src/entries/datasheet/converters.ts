import { checkFlag, checkKeys } from '../../support/checks.js';
import type { Source } from '../../types/frames.js';
import { copySamples, type Inputs, type Integers, inputsOf } from './inputs.js';
import { byName, type PartialProducts, ports, RGB, tables, YCBCR } from './ports.js';
import { CHUNK_WORDS, rounder, type Stage, saturator } from './stages.js';
import { datasheetWorkspace } from './workspace.js';

export interface Rgb<Samples> {
  r: Samples;
  g: Samples;
  b: Samples;
}

export interface YCbCr<Samples> {
  y: Samples;
  cb: Samples;
  cr: Samples;
}

export interface ForwardOptions {
  /** Rounds the words to whole numbers, half up. Default: `false`. */
  round?: boolean;
  /** Clamps the results to 0 … 255. Default: `false`. */
  saturate?: boolean;
}

export interface InverseOptions extends ForwardOptions {
  /** Overflows as a 17-bit port would, before any other stage. Default: `false`. */
  wrap?: boolean;
}

type Words = Uint8Array | Uint16Array | Int16Array | Int32Array;

const TABLE_WORDS = 3 * 256;

function checkFlags(
  options: InverseOptions | undefined,
  names: (keyof InverseOptions)[],
): boolean[] {
  checkKeys('INVALID_OPTION', 'options', options ?? {}, names);
  return names.map((name) => checkFlag('INVALID_OPTION', name, options?.[name]));
}

/** Fills `output` with one port's words, after the stages. */
function runPort<Input extends string>(
  { channels, count }: Inputs,
  names: readonly Input[],
  products: PartialProducts<Input>,
  stages: (Stage | false)[],
  output: Words,
): Words {
  const workspace = datasheetWorkspace();
  const steps = channels.map(({ step }) => step);
  const rowBytes = CHUNK_WORDS * Math.max(...steps);
  const tablesAddress = workspace.borrow((TABLE_WORDS + CHUNK_WORDS) * 4 + 3 * rowBytes);
  const { bytes, kernels } = workspace;
  const staged = new Int32Array(bytes.buffer, tablesAddress, TABLE_WORDS + CHUNK_WORDS);
  names.forEach((name, index) => {
    const constant = index === 0 ? products.constant : 0;
    staged.set(
      products[name].map((product) => product + constant),
      index * 256,
    );
  });
  const words = tablesAddress + TABLE_WORDS * 4;
  const rows = [0, 1, 2].map((index) => words + CHUNK_WORDS * 4 + index * rowBytes);

  for (let start = 0; start < count; start += CHUNK_WORDS) {
    const length = Math.min(CHUNK_WORDS, count - start);
    channels.forEach((channel, index) => {
      copySamples(channel, start, length, bytes, rows[index]);
    });
    kernels.sumPartialProducts(
      tablesAddress,
      words,
      rows[0],
      rows[1],
      rows[2],
      steps[0],
      steps[1],
      steps[2],
      length,
    );
    for (const stage of stages) if (stage) stage(kernels, words, length);
    output.set(staged.subarray(TABLE_WORDS, TABLE_WORDS + length), start);
  }
  return output;
}

/**
 * The data sheet's RGB2YCrCb: fixed-point words, or bytes with `round`. Its words can't
 * overflow, so `saturate` changes nothing.
 *
 * @example
 * rgb2ycrcb({ r: [255], g: [0], b: [0] }); // y [20926], cb [11539], cr [30664]
 */
export function rgb2ycrcb(
  input: Rgb<Integers> | Source,
  options: ForwardOptions & { round: true },
): YCbCr<Uint8Array>;
export function rgb2ycrcb(
  input: Rgb<Integers> | Source,
  options?: ForwardOptions & { round?: false },
): YCbCr<Uint16Array>;
export function rgb2ycrcb(
  input: Rgb<Integers> | Source,
  options?: ForwardOptions,
): YCbCr<Uint8Array | Uint16Array>;
export function rgb2ycrcb(input: Rgb<Integers> | Source, options?: ForwardOptions): YCbCr<Words> {
  const [round] = checkFlags(options, ['round', 'saturate']);
  const inputs = inputsOf(input, RGB);
  return byName(YCBCR, (index) => {
    const name = YCBCR[index];
    const stages = [round && rounder(ports.rgb2ycrcb.outputs[name].fractionBits)];
    const output = new (round ? Uint8Array : Uint16Array)(inputs.count);
    return runPort(inputs, RGB, tables.rgb2ycrcb[name], stages, output);
  });
}

/**
 * The data sheet's YCrCb2RGB: signed fixed-point words, or bytes with `round` and `saturate`.
 *
 * @example
 * ycrcb2rgb({ y: [82], cb: [90], cr: [240] }, { round: true, saturate: true }); // 255, 1, 0
 */
export function ycrcb2rgb(
  input: YCbCr<Integers> | Source,
  options: InverseOptions & { round: true; saturate: true },
): Rgb<Uint8Array>;
export function ycrcb2rgb(
  input: YCbCr<Integers> | Source,
  options: InverseOptions & { round: true; saturate?: false },
): Rgb<Int16Array>;
export function ycrcb2rgb(
  input: YCbCr<Integers> | Source,
  options?: InverseOptions & { round?: false },
): Rgb<Int32Array>;
export function ycrcb2rgb(
  input: YCbCr<Integers> | Source,
  options?: InverseOptions,
): Rgb<Uint8Array | Int16Array | Int32Array>;
export function ycrcb2rgb(input: YCbCr<Integers> | Source, options?: InverseOptions): Rgb<Words> {
  const [round, saturate, wrap] = checkFlags(options, ['round', 'saturate', 'wrap']);
  const inputs = inputsOf(input, YCBCR);
  const Output = round ? (saturate ? Uint8Array : Int16Array) : Int32Array;
  return byName(RGB, (index) => {
    const { bits, fractionBits } = ports.ycrcb2rgb.outputs[RGB[index]];
    const wrapper: Stage = (kernels, words, count) => kernels.wrapWords(words, count, bits);
    const stages = [
      wrap && wrapper,
      saturate && saturator(0, 255 << fractionBits),
      round && rounder(fractionBits),
    ];
    return runPort(inputs, YCBCR, tables.ycrcb2rgb[RGB[index]], stages, new Output(inputs.count));
  });
}
