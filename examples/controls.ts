// The form: its choices, and what is chosen.

import { FORMAT_NAMES, formatInfo } from '../src/format/formats.js';
import type { ConvertOptions, MatrixName, PixelFormat } from '../src/index.js';
import { FILTERS, FITS } from '../src/types/options.js';
import { byId } from './dom.js';

export interface PageSettings {
  target: { format: PixelFormat; colorSpace: { matrix?: MatrixName; fullRange?: boolean } };
  options: ConvertOptions;
}

export const MATRIX_LABELS: Record<string, string> = {
  smpte170m: 'BT.601',
  bt709: 'BT.709',
  'bt2020-ncl': 'BT.2020',
  smpte240m: '240M',
  fcc: 'FCC',
};
const RANGES = { limited: 'limited', full: 'full' };

const CHOICES: Record<string, readonly string[] | Record<string, string>> = {
  format: FORMAT_NAMES.filter((name) => !formatInfo(name).isRgb),
  matrix: { '': 'as source', ...MATRIX_LABELS },
  range: { '': 'as source', ...RANGES },
  precision: ['fast', 'exact', 'datasheet'],
  kernel: { auto: 'auto', simd: 'SIMD', lut: 'LUT' },
  upsample: ['nearest', 'bilinear'],
  rotate: { 0: 'none', 90: '90° right', 180: '180°', 270: '90° left' },
  fit: FITS,
  filter: FILTERS,
  container: { raw: 'raw', y4m: 'Y4M', picture: 'PNG', png: 'PNG, round trip' },
  'file-format': FORMAT_NAMES,
  'file-matrix': { '': 'auto', ...MATRIX_LABELS },
  'file-range': { '': 'auto', ...RANGES },
  'file-transfer': { '': 'SDR', pq: 'PQ', hlg: 'HLG' },
  'file-primaries': { '': 'auto', bt709: 'BT.709', bt2020: 'BT.2020', smpte432: 'Display P3' },
  shown: {
    picture: 'picture',
    'round-trip': 'round trip',
    difference: 'difference',
    y: 'Y',
    cb: 'Cb',
    cr: 'Cr',
  },
  zoom: ['fit', '1×', '2×', '4×', '8×', '16×'],
};

export function field(id: string): HTMLInputElement {
  return byId(id);
}

/** Undefined where the field is empty. */
export function wholeNumberIn(id: string, name: string, least?: number): number | undefined {
  const { value, validity } = field(id);
  if (!value && !validity.badInput) return undefined;
  const number = Number(value);
  if (value && Number.isSafeInteger(number) && number >= (least ?? number)) return number;
  const bound = least === undefined ? '' : `, ${least} or more`;
  throw new Error(`The ${name} must be a whole number${bound}.`);
}

export function fillChoices(): void {
  for (const [id, choices] of Object.entries(CHOICES)) {
    const pairs = Array.isArray(choices)
      ? choices.map((name) => [name, name])
      : Object.entries(choices);
    byId(id).append(...pairs.map(([value, label]) => new Option(label, value)));
  }
}

/** What is left at "auto" or "as source" is undefined. */
export function colorSpaceIn(prefix: string): PageSettings['target']['colorSpace'] {
  const range = field(`${prefix}range`).value;
  return {
    matrix: (field(`${prefix}matrix`).value || undefined) as MatrixName | undefined,
    fullRange: range ? range === 'full' : undefined,
  };
}

/** Disables the choices that others have made already. */
export function lockImpliedChoices(): void {
  const isDatasheet = field('precision').value === 'datasheet';
  for (const [id, only] of Object.entries({ matrix: 'smpte170m', range: 'limited' })) {
    if (isDatasheet) field(id).value = only;
    else if (field(id).disabled) field(id).value = '';
    field(id).disabled = isDatasheet;
  }
  const { isRgb } = formatInfo(field('file-format').value || 'I420');
  for (const id of ['file-matrix', 'file-range']) field(id).disabled = isRgb;
}

let upsamplingBeforeSharp: string | undefined;

/** Makes the other choices that go with one that the user has just changed. */
export function followChoice({ id, checked }: HTMLInputElement): void {
  const [upsample, shown] = [field('upsample'), field('shown')];
  if (id === 'upsample') upsamplingBeforeSharp = undefined;
  if (id === 'sharp') {
    // Sharp chroma is chosen for a bilinear decoder.
    const before = upsample.value;
    upsample.value = checked ? 'bilinear' : (upsamplingBeforeSharp ?? before);
    upsamplingBeforeSharp = checked ? before : undefined;
  }
  // These two act on the converted frame, which the view of the picture does not show.
  if ((id === 'sharp' || id === 'dither') && shown.value === 'picture') shown.value = 'round-trip';
}

export function readSettings(): PageSettings {
  const options = ['precision', 'kernel', 'upsample'].map((id) => [id, field(id).value]);
  return {
    target: { format: field('format').value as PixelFormat, colorSpace: colorSpaceIn('') },
    options: {
      ...Object.fromEntries(options),
      downsample: field('sharp').checked ? 'sharp' : 'average',
      dither: field('dither').checked ? 'ordered' : 'none',
    },
  };
}
