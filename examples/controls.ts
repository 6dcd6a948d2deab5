// The form: its choices, and what is chosen.

import { FORMAT_NAMES, formatInfo } from '../src/format/formats.js';
import type { ConvertOptions, FrameShape, MatrixName, PixelFormat } from '../src/index.js';
import { byId } from './dom.js';

export interface Settings {
  target: { format: PixelFormat; colorSpace: { matrix: MatrixName; fullRange: boolean } };
  options: ConvertOptions;
}

const MATRICES = {
  smpte170m: 'BT.601',
  bt709: 'BT.709',
  'bt2020-ncl': 'BT.2020',
  smpte240m: '240M',
  fcc: 'FCC',
};
const RANGES = ['limited', 'full'];

const CHOICES: Record<string, string[] | Record<string, string>> = {
  format: FORMAT_NAMES.filter((name) => !formatInfo(name).isRgb),
  matrix: MATRICES,
  range: RANGES,
  precision: ['fast', 'exact', 'datasheet'],
  kernel: { auto: 'auto', simd: 'SIMD', lut: 'LUT' },
  upsample: ['nearest', 'bilinear'],
  container: { raw: 'raw', y4m: 'Y4M', png: 'PNG' },
  'file-format': FORMAT_NAMES,
  'file-matrix': MATRICES,
  'file-range': RANGES,
};

export function field(id: string): HTMLInputElement {
  return byId(id);
}

export function fillChoices(): void {
  for (const [id, choices] of Object.entries(CHOICES)) {
    const pairs = Array.isArray(choices)
      ? choices.map((name) => [name, name])
      : Object.entries(choices);
    byId(id).append(...pairs.map(([value, label]) => new Option(label, value)));
  }
}

function colorSpaceIn(prefix: string): Settings['target']['colorSpace'] {
  return {
    matrix: field(`${prefix}matrix`).value as MatrixName,
    fullRange: field(`${prefix}range`).value === 'full',
  };
}

/** Disables the choices that others have made already. */
export function lockImpliedChoices(): void {
  const isDatasheet = field('precision').value === 'datasheet';
  for (const [id, only] of Object.entries({ matrix: 'smpte170m', range: 'limited' })) {
    field(id).disabled = isDatasheet;
    if (isDatasheet) field(id).value = only;
  }
  const { isRgb } = formatInfo(field('file-format').value);
  for (const id of ['file-matrix', 'file-range']) field(id).disabled = isRgb;
}

export function readSettings(): Settings {
  const options = ['precision', 'kernel', 'upsample'].map((id) => [id, field(id).value]);
  return {
    target: { format: field('format').value as PixelFormat, colorSpace: colorSpaceIn('') },
    options: Object.fromEntries(options),
  };
}

/** Shows the fields for a file's frames, starting from what the file tells of them. */
export function showFileFields(shape: Partial<FrameShape> | undefined, isRaw = false): void {
  byId('clip').hidden = !shape;
  for (const label of document.querySelectorAll<HTMLElement>('.raw')) label.hidden = !isRaw;
  field('width').value = String(shape?.width ?? '');
  field('height').value = String(shape?.height ?? '');
  field('file-format').value = shape?.format ?? 'I420';
  field('file-matrix').value = 'smpte170m';
  field('file-range').value = shape?.colorSpace?.fullRange ? 'full' : 'limited';
  field('frame').value = '0';
}

export function readFileShape(): FrameShape {
  const format = field('file-format').value as PixelFormat;
  return {
    format,
    width: Number(field('width').value),
    height: Number(field('height').value),
    colorSpace: formatInfo(format).isRgb ? null : colorSpaceIn('file-'),
  };
}

/** The chosen frame, brought within a clip of `count` frames. */
export function readFrameIndex(count: number): number {
  const input = field('frame');
  const index = Math.max(0, Math.min(count - 1, Math.floor(Number(input.value))));
  input.max = String(count - 1);
  input.value = String(index);
  return index;
}
