// XLENGTH, the header parameter that counts a clip's frames.

import { grouped } from '../../support/checks.js';

const LENGTH = /^XLENGTH=(\d+)$/;

export function statedLength(parameters?: readonly string[]): number | undefined {
  const word = parameters?.findLast((each) => LENGTH.test(each));
  return word === undefined ? undefined : Number(word.replace(LENGTH, '$1'));
}

/** Corrects a count that is there, or leaves it out if the true one is unknown. */
export function withLength(parameters: readonly string[], length: number | undefined): string[] {
  const corrected = length === undefined ? [] : [`XLENGTH=${length}`];
  return parameters.flatMap((word) => (LENGTH.test(word) ? corrected : [word]));
}

/** A header goes out before its frames are counted, so a wrong count can only be reported. */
export function lengthWarnings(stated: number | undefined, written: number): string[] {
  if (stated === undefined || stated === written) return [];
  return [
    `The header that was written has XLENGTH=${stated}, but the number of frames is ${grouped(written)}.`,
  ];
}
