// A filter's weights as whole numbers, in parts that a 16-bit dot product takes.

/** Where no small whole numbers have the weights' ratios, the greatest weight gets this many bits. */
const FINEST_BITS = 46;

/** A box's or a triangle's weights are whole multiples of one unit. The greatest has at most this many units. */
const MOST_UNITS = 2 ** 15;

/** Places in a row are doubles, so a weight is only known to about this share of the greatest. */
const NOISE = 1e-12;

const MOST_DIGIT = 2 ** 15 - 1;

function greatestOf(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** The least number that, times `ratio`, is whole, found by continued fraction. It may exceed `MOST_UNITS`. */
function denominatorOf(ratio: number, noise: number): number {
  let [before, denominator, rest] = [0, 1, ratio];
  const isWhole = (): boolean =>
    Math.abs(ratio - Math.round(ratio * denominator) / denominator) <= noise;
  while (denominator < MOST_UNITS && !isWhole()) {
    rest = 1 / (rest - Math.floor(rest));
    [before, denominator] = [denominator, Math.floor(rest) * denominator + before];
  }
  return denominator;
}

/** Whole numbers in the ratios of the weights, as small as they can be. */
function wholeNumbers(weights: number[]): number[] {
  const greatest = greatestOf(weights);
  const ratios = weights.map((weight) => weight / greatest);
  const units = ratios.reduce(
    (sofar, ratio) =>
      sofar < MOST_UNITS ? sofar * denominatorOf(Math.abs(ratio) * sofar, NOISE * sofar) : sofar,
    1,
  );
  return ratios.map((ratio) => Math.round(ratio * (units < MOST_UNITS ? units : 2 ** FINEST_BITS)));
}

/** A share of each weight: its digit, times `worth`. */
export interface Part {
  digits: number[];
  worth: number;
}

/** Parts that add up to the weights. In each, a sum of digits times codes up to `greatestCode` fits 32 bits. */
export function partsOf(weights: number[], greatestCode: number): Part[] {
  let rest = wholeNumbers(weights);
  const total = rest.reduce((sum, whole) => sum + whole, 0);
  // Rounding adds up to a half to each digit.
  const mostSum = (2 ** 31 - 1) / greatestCode - weights.length / 2;
  const parts: Part[] = [];
  while (rest.some(Boolean)) {
    const sumOf = (sign: number): number =>
      rest.reduce((sum, whole) => sum + Math.max(sign * whole, 0), 0);
    const unit = Math.ceil(
      Math.max(greatestOf(rest) / MOST_DIGIT, sumOf(1) / mostSum, sumOf(-1) / mostSum),
    );
    const digits = rest.map((whole) => Math.round(whole / unit));
    rest = rest.map((whole, tap) => whole - digits[tap] * unit);
    parts.push({ digits, worth: unit / total });
  }
  return parts;
}
