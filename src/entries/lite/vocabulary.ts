// Our own names for formats and colour labels, without ffmpeg's names or H.273's numbers.

import { ifStated } from '../../color/code-points.js';
import {
  CHROMA_LOCATIONS,
  type Labels,
  MATRICES,
  matrixNamed,
  type StatedColor,
} from '../../color/color-space.js';
import type { Vocabulary } from '../../engine/request/vocabulary.js';
import { FORMAT_NAMES, type FormatInfo, type OwnFormat, ownFormat } from '../../format/formats.js';
import { isObject, show } from '../../support/checks.js';
import { refuse } from './refuse.js';

const MATRIX_ALIASES = new Map<unknown, string>([
  ['bt601', 'smpte170m'],
  ['bt2020', 'bt2020-ncl'],
  ['bt2020nc', 'bt2020-ncl'],
]);

const MATRIX_NAMES = ['rgb', ...Object.keys(MATRICES)];

function formatInfo(name: unknown): FormatInfo {
  if (FORMAT_NAMES.includes(name as OwnFormat)) return ownFormat(name as OwnFormat);
  return refuse('UNKNOWN_FORMAT', `knows names such as "I420" and "RGBA", but not ${show(name)}`);
}

function labelName(key: string, label: unknown): unknown {
  return (key === 'matrix' && MATRIX_ALIASES.get(label)) || label;
}

/** A label must be a string, and one of `names` if those are given. */
function checkLabel<Name extends string>(
  key: string,
  label: unknown,
  names?: readonly string[],
): Name | undefined {
  const name = labelName(key, ifStated(label));
  const isKnown = typeof name === 'string' && (!names || names.includes(name));
  if (isKnown || (name === undefined && typeof label !== 'number')) return name as Name;
  const expected = names?.join(', ') ?? 'a string';
  return refuse('INVALID_COLOR_SPACE', `takes ${expected} as ${key}, but not ${show(label)}`);
}

function readLabels(_: FormatInfo, { colorSpace, chromaLocation }: StatedColor): Labels {
  const { matrix, primaries, transfer } = colorSpace ?? {};
  return {
    matrix: isObject(matrix) ? matrix : checkLabel('matrix', matrix, MATRIX_NAMES),
    primaries: checkLabel('primaries', primaries),
    transfer: checkLabel('transfer', transfer),
    chromaLocation: checkLabel('chromaLocation', chromaLocation, CHROMA_LOCATIONS),
  };
}

export const LITE_VOCABULARY: Vocabulary = {
  formatInfo,
  readLabels,
  labelName,
  weightsOf: ({ matrix }) => matrixNamed(matrix),
};
