import { type Formula, formula } from './formula.js';

/** An output port of the data sheet's converters: `Σ weight · (input - zero) + constant`. */
export interface Equation {
  weights: [number, number, number];
  zeros: [number, number, number];
  constant: number;
  fractionBits: number;
}

/** Y, Cb and Cr from R, G and B. */
export const FORWARD_EQUATIONS: Equation[] = [
  { weights: [66, 129, 25], zeros: [0, 0, 0], constant: 4096, fractionBits: 8 },
  { weights: [-19, -37, 56], zeros: [0, 0, 0], constant: 16384, fractionBits: 7 },
  { weights: [56, -47, -9], zeros: [0, 0, 0], constant: 16384, fractionBits: 7 },
];

/** R, G and B from Y, Cb and Cr. */
export const INVERSE_EQUATIONS: Equation[] = [
  { weights: [149, 0, 204], zeros: [16, 128, 128], constant: 0, fractionBits: 7 },
  { weights: [149, -50, -104], zeros: [16, 128, 128], constant: 0, fractionBits: 7 },
  { weights: [149, 258, 0], zeros: [16, 128, 128], constant: 0, fractionBits: 7 },
];

/** The equation rounded half up, where only the first `inputs` exist: grey has no chroma. */
export function datasheetFormula(equation: Equation, inputs: number): Formula {
  const one = 2 ** equation.fractionBits;
  const weights = equation.weights.map((weight, index) => (index < inputs ? weight : 0));
  const constant = weights.reduce(
    (sum, weight, index) => sum - weight * equation.zeros[index],
    equation.constant + one / 2,
  );
  return formula(weights, constant, one);
}
