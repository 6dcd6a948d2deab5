import { type Equation, FORWARD_EQUATIONS, INVERSE_EQUATIONS } from '../../color/datasheet.js';

/** A port's number format: `integerBits` (with the sign, if any) before the point. */
export interface Port {
  readonly bits: number;
  readonly integerBits: number;
  readonly fractionBits: number;
  readonly signed: boolean;
}

/** What one output's word is the sum of: an entry from each input's table, and `constant`. */
export type PartialProducts<Input extends string> = Readonly<Record<Input, readonly number[]>> & {
  readonly constant: number;
};

export const RGB = ['r', 'g', 'b'] as const;
export const YCBCR = ['y', 'cb', 'cr'] as const;

export function byName<Name extends string, Value>(
  names: readonly Name[],
  make: (index: number) => Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name, index) => [name, make(index)])) as Record<Name, Value>;
}

const { freeze } = Object;

function port(integerBits: number, fractionBits: number, signed: boolean): Port {
  return freeze({ bits: integerBits + fractionBits, integerBits, fractionBits, signed });
}

/**
 * The ports of both converters.
 *
 * @example
 * ports.rgb2ycrcb.outputs.y; // { bits: 16, integerBits: 8, fractionBits: 8, signed: false }
 */
export const ports = freeze({
  rgb2ycrcb: freeze({
    inputs: freeze(byName(RGB, () => port(8, 0, false))),
    outputs: freeze(
      byName(YCBCR, (index) => port(8, FORWARD_EQUATIONS[index].fractionBits, false)),
    ),
  }),
  ycrcb2rgb: freeze({
    inputs: freeze(byName(YCBCR, () => port(8, 0, false))),
    outputs: freeze(byName(RGB, (index) => port(10, INVERSE_EQUATIONS[index].fractionBits, true))),
  }),
});

function partialProducts<Input extends string>(
  inputs: readonly Input[],
  { weights, zeros, constant }: Equation,
): PartialProducts<Input> {
  // `| 0` turns a product of -0 into 0.
  const table = (input: number): readonly number[] =>
    freeze(
      Array.from({ length: 256 }, (_, value) => (weights[input] * (value - zeros[input])) | 0),
    );
  return freeze({ ...byName(inputs, table), constant });
}

/**
 * The partial products that the kernels look up, by converter, output and input.
 *
 * @example
 * const { r, g, b, constant } = tables.rgb2ycrcb.y;
 * r[255] + g[0] + b[0] + constant; // 20926, the luma word of red
 */
export const tables = freeze({
  rgb2ycrcb: freeze(byName(YCBCR, (index) => partialProducts(RGB, FORWARD_EQUATIONS[index]))),
  ycrcb2rgb: freeze(byName(RGB, (index) => partialProducts(YCBCR, INVERSE_EQUATIONS[index]))),
});
