// Which frames compare, and the advice for those that don't.

import { nameIn, PRIMARIES_CODES } from '../../color/code-points.js';
import { sameWeights, weightsOf } from '../../color/color-space.js';
import { PRIMARIES } from '../../color/primaries.js';
import { defaultTransfer, transferNamed } from '../../color/transfer-names.js';
import { TRANSFERS } from '../../color/transfers.js';
import { isSubsampled } from '../../engine/plan/picture.js';
import { describeSized, type Side } from '../../engine/request/side.js';
import { LumachromaError } from '../../support/errors.js';
import type { Operand } from './operand.js';

/** Frames with an odd `visibleRect` may start in the middle of a chroma sample. */
function startsWithinChroma({ picture }: Operand): boolean {
  return picture.sitings.some(({ lead }) => lead);
}

/** Names of one curve, or of one set of primaries, are the same. An unstated label is like any. */
function differIn(table: Record<string, unknown>, names: unknown[]): boolean {
  const [first, second] = names.map((name) => table[name as string]);
  return Boolean(first && second) && first !== second;
}

/** What the samples of two frames differ in. It is empty if they compare. */
export function mismatchesOf(first: Operand, second: Operand): string[] {
  const [a, b] = [first.picture, second.picture];
  const [from, to] = [first.request.source.format, second.request.source.format];
  const spaces = [a.colorSpace, b.colorSpace];
  const sitingsDiffer = (key: 'shift' | 'site' | 'lead'): boolean =>
    a.sitings.some((siting, axis) => siting[key] !== b.sitings[axis][key]);
  const sharesChannels = a.isRgb === b.isRgb && from.colors.length === to.colors.length;
  const sharesGrid = sharesChannels && !sitingsDiffer('shift');
  const hasMatrix = sharesChannels && from.colors.length > 1;
  const found = {
    size: a.width !== b.width || a.height !== b.height,
    channels: !sharesChannels,
    subsampling: sharesChannels && !sharesGrid,
    depth: a.depth !== b.depth || a.bits[0] !== b.bits[0],
    alpha: !a.alphaBits !== !b.alphaBits,
    'alpha mode': a.isPremultiplied !== b.isPremultiplied,
    matrix: hasMatrix && !sameWeights(weightsOf(a.colorSpace), weightsOf(b.colorSpace)),
    range: sharesChannels && a.colorSpace.fullRange !== b.colorSpace.fullRange,
    'chroma location': sharesGrid && (sitingsDiffer('site') || sitingsDiffer('lead')),
    primaries: differIn(
      PRIMARIES,
      spaces.map(({ primaries }) => nameIn(PRIMARIES_CODES, primaries)),
    ),
    transfer: differIn(
      TRANSFERS,
      spaces.map(({ transfer }) => transferNamed(transfer)),
    ),
  };
  return Object.entries(found).flatMap(([name, differs]) => (differs ? name : []));
}

/** The format in which to compare with this side: its own, if that can be compared and written. */
function commonFormat({ format }: Side): string {
  if (format.isFloat && format.isRgb) return format.alpha ? 'RGBA64' : 'RGB48';
  if (format.isFloat) return format.alpha ? 'ya16le' : 'I400P16';
  return format.wrapping === 'palette' ? 'RGBA' : format.name;
}

/** A value as JavaScript, without its undefined keys. */
function literal(value: unknown): string {
  if (typeof value !== 'object') return JSON.stringify(value);
  const stated = Object.entries(value as object).filter(([, each]) => each !== undefined);
  return `{ ${stated.map(([key, each]) => `${key}: ${literal(each)}`).join(', ')} }`;
}

/** The second frame as JavaScript, with both of the labels that an intent needs. */
function labelledSecond({ format, colorSpace }: Side): string {
  const { primaries = 'bt709', transfer = defaultTransfer(format.isRgb) } = colorSpace;
  if (colorSpace.primaries && colorSpace.transfer) return 'b';
  return `{ ...b, colorSpace: ${literal({ ...colorSpace, primaries, transfer })} }`;
}

/** The call that compares the frames, once `b` is converted to the samples of `a`. */
function adviceFor(a: Operand, b: Operand, mismatches: string[]): string {
  const { source } = a.request;
  const format = commonFormat(source);
  const { width, height } = a.picture;
  const scales = mismatches.includes('size');
  const maps = mismatches.includes('primaries') || mismatches.includes('transfer');
  const target = {
    format,
    ...(scales && { width, height }),
    colorSpace: source.colorSpace,
    chromaLocation: isSubsampled(a.picture) ? source.chromaLocation : undefined,
    alphaMode: source.alphaMode,
  };
  const options = { ...(scales && { fit: 'fill' }), ...(maps && { intent: 'colorimetric' }) };
  const rest = [target, ...(scales || maps ? [options] : [])].map(literal).join(', ');
  const convertsFirst = source.format.isFloat || startsWithinChroma(a);
  const first = convertsFirst ? `convert(a, ${literal(target)})` : 'a';
  return `compare(${first}, convert(${maps ? labelledSecond(b.request.source) : 'b'}, ${rest}))`;
}

export function checkAlike(a: Operand, b: Operand): void {
  const mismatches = mismatchesOf(a, b);
  const float = [a, b].find(({ picture }) => picture.isFloat)?.request.source.format;
  if (float) {
    const message = `${float.name} holds floats, which have no top code to measure against. Compare them as integers: ${adviceFor(a, b, mismatches)}`;
    throw new LumachromaError('UNSUPPORTED_FORMAT', message);
  }
  if (mismatches.length === 0) return;
  const [first, second] = [a, b].map(({ request: { source, rect } }) =>
    describeSized({ ...source, width: rect.width, height: rect.height }),
  );
  const message = `The frames differ in ${mismatches.join(', ')}: a is ${first}, and b is ${second}. If a label is wrong or missing, state it. Otherwise make them alike: ${adviceFor(a, b, mismatches)}`;
  throw new LumachromaError('FRAME_MISMATCH', message);
}
