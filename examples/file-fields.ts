// The fields that say how to read a file's frames.

import { SRGB, wideLabels } from '../src/engine/request/srgb.js';
import { formatInfo } from '../src/format/formats.js';
import type { ColorSpaceInit, PixelFormat } from '../src/index.js';
import { transferInName } from '../src/tools/raw/file-names.js';
import { paddingOf, type Reading } from '../src/tools/raw/guess/guess.js';
import { type RawShape, strideIn } from '../src/tools/raw/layout.js';
import { colorSpaceIn, field, wholeNumberIn } from './controls.js';
import { byId } from './dom.js';
import type { PictureSource } from './sources/picture.js';

/** The command line's short names, as the choices spell them. */
const MATRIX_CHOICES: Record<string, string> = { bt601: 'smpte170m', bt2020: 'bt2020-ncl' };

function fill(values: Record<string, string | number | undefined>): void {
  for (const [id, value] of Object.entries(values)) field(id).value = String(value ?? '');
}

/** Shows the fields for a source's frames, starting from what it tells of them. */
export function showFileFields({ shape, dump }: PictureSource): void {
  byId('clip').hidden = !shape;
  for (const control of document.querySelectorAll<HTMLElement>('.raw')) control.hidden = !dump;
  const { matrix, fullRange } = shape?.colorSpace ?? {};
  for (const input of byId('clip').querySelectorAll('input, select')) fill({ [input.id]: '' });
  fill({
    width: shape?.width,
    height: shape?.height,
    stride: shape?.stride?.toString(),
    'stored-height': shape?.storedHeight,
    'file-format': shape?.format,
    'file-matrix': typeof matrix === 'string' ? (MATRIX_CHOICES[matrix] ?? matrix) : '',
    frame: 0,
  });
  if (typeof fullRange === 'boolean') fill({ 'file-range': fullRange ? 'full' : 'limited' });
}

function fieldsOf(reading: Reading): Record<string, string | number> {
  const { format, width, height } = reading;
  const { stride = '', storedHeight = '' } = paddingOf(reading);
  return {
    'file-format': format,
    width,
    height,
    stride: String(stride),
    'stored-height': storedHeight,
    'frame-bytes': '',
  };
}

export function showReading(reading: Reading): void {
  fill(fieldsOf(reading));
}

export function isShowing(reading: Reading): boolean {
  return Object.entries(fieldsOf(reading)).every(([id, value]) => field(id).value === `${value}`);
}

export function readOffset(): number {
  return wholeNumberIn('offset', 'offset', 0) ?? 0;
}

function readStride(): RawShape['stride'] {
  const text = field('stride').value.trim();
  if (!text) return undefined;
  const stride = strideIn(text);
  if (stride) return stride;
  throw new Error(
    `The stride is a number of bytes, or one for each plane as in 2048,1024,1024, but it is "${text}".`,
  );
}

/** What is not filled in is undefined. */
export function readRawShape(): Partial<RawShape> {
  return {
    format: (field('file-format').value || undefined) as PixelFormat | undefined,
    width: wholeNumberIn('width', 'width', 1),
    height: wholeNumberIn('height', 'height', 1),
    stride: readStride(),
    storedHeight: wholeNumberIn('stored-height', 'stored height', 1),
    offset: readOffset(),
    frameBytes: wholeNumberIn('frame-bytes', 'number of frame bytes', 1),
  };
}

/** As in the command line, HDR has BT.2020's primaries and matrix unless others are chosen. */
export function readFileColors(format: PixelFormat): {
  colorSpace: ColorSpaceInit;
  mapsColors: boolean;
} {
  const { isRgb } = formatInfo(format);
  const [primaries, transfer] = ['file-primaries', 'file-transfer'].map(
    (id) => field(id).value || undefined,
  );
  const wide = wideLabels({ primaries, transfer });
  const mapsColors = wide !== undefined || (primaries ?? 'bt709') !== 'bt709';
  const labels = mapsColors && {
    primaries: wide?.primaries ?? primaries,
    transfer: transfer ?? (isRgb ? SRGB.transfer : 'bt709'),
  };
  if (isRgb) return { colorSpace: { ...labels }, mapsColors };
  const { matrix = wide && 'bt2020-ncl', fullRange } = colorSpaceIn('file-');
  return { colorSpace: { matrix, fullRange, ...labels }, mapsColors };
}

/** A name may only tell where a file came from, so its transfer is left for the user to choose. */
export function hdrNote(name: string): string {
  const transfer = transferInName(name)?.toUpperCase();
  if (!transfer || field('file-transfer').value) return '';
  return `The name says ${transfer}. If the picture looks washed out, choose that transfer.`;
}

/** The chosen frame, brought within a clip of `count` frames. */
export function readFrameIndex(count: number): number {
  const index = Math.max(0, Math.min(count - 1, Math.floor(Number(field('frame').value))));
  for (const id of ['frame', 'slider']) Object.assign(field(id), { max: count - 1, value: index });
  return index;
}
