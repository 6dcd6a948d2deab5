/**
 * An affine function of three inputs with rational weights:
 * `(weights · inputs + constant) / denominator`. A channel's code is its floor, clipped.
 */
export interface Formula {
  weights: bigint[];
  constant: bigint;
  denominator: bigint;
}

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b);
}

export function floorDivide(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  return numerator % denominator < 0n ? quotient - 1n : quotient;
}

export function roundDivide(numerator: bigint, denominator: bigint): bigint {
  return floorDivide(2n * numerator + denominator, 2n * denominator);
}

export function formula(
  weights: readonly (bigint | number)[],
  constant: bigint | number,
  denominator: bigint | number,
): Formula {
  return {
    weights: weights.map(BigInt),
    constant: BigInt(constant),
    denominator: BigInt(denominator),
  };
}

/** `(scale · input[index] + constant) / denominator`. */
export function single(index: number, scale: number, constant: number, divisor: number): Formula {
  return formula(
    [0, 1, 2].map((input) => (input === index ? scale : 0)),
    constant,
    divisor,
  );
}

/** `outer` applied to the results of the three `inner` formulas, with nothing rounded. */
export function compose(outer: Formula, inner: Formula[]): Formula {
  const common = inner.reduce((product, { denominator }) => product * denominator, 1n);
  const sum = (term: (inner: Formula) => bigint): bigint =>
    inner.reduce(
      (total, each, index) =>
        total + outer.weights[index] * term(each) * (common / each.denominator),
      0n,
    );
  return {
    weights: [0, 1, 2].map((input) => sum((each) => each.weights[input])),
    constant: outer.constant * common + sum((each) => each.constant),
    denominator: outer.denominator * common,
  };
}

/** The formula with the least denominator that has the same floor at every integer input. */
export function simplify({ weights, constant, denominator }: Formula): Formula {
  const divisor = weights.reduce(gcd, denominator);
  return {
    weights: weights.map((weight) => weight / divisor),
    constant: floorDivide(constant, divisor),
    denominator: denominator / divisor,
  };
}

/** The formula for inputs that are filtered sums, each `scales[i]` times its mean. */
export function overSums(channel: Formula, scales: number[]): Formula {
  const means = scales.map((scale, index) => single(index, 1, 0, scale));
  return simplify(compose(channel, means));
}

export function toNumber(numerator: bigint, denominator: bigint): number {
  return Number((numerator << 96n) / denominator) / 2 ** 96;
}

/** A bound on the size of the formula's value, and of any part of its sum. */
export function magnitude({ weights, constant, denominator }: Formula, maxima: number[]): number {
  return weights.reduce(
    (sum, weight, index) => sum + Math.abs(toNumber(weight, denominator)) * maxima[index],
    Math.abs(toNumber(constant, denominator)),
  );
}

/** Whether a formula only divides its input `index` by `divisor`, and rounds. */
export function onlyDivides(formula: Formula, index: number, divisor: bigint): boolean {
  const { weights, constant, denominator } = formula;
  const isAlone = weights.every((weight, from) => weight === BigInt(from === index));
  return isAlone && denominator === divisor && constant === divisor / 2n;
}
