// Pixel formats by name: ours, and ffmpeg's.

import { unexpected } from '../support/checks.js';
import { LumachromaError } from '../support/errors.js';
import { type FfmpegFormat, ffmpegRows, impliesFullRange, LEFT_OUT } from './ffmpeg-rows.js';
import { expand, type RowInfo } from './layouts.js';
import { type FormatRow, ROWS } from './rows.js';

export type { Channel, ChannelLayout, PlaneInfo } from './layouts.js';

export type OwnFormat = keyof typeof ROWS;

/** The name of a pixel format: ours, whose channel letters are in memory order, or ffmpeg's. */
export type PixelFormat = OwnFormat | FfmpegFormat;

export interface FormatInfo extends RowInfo {
  /** Ours where the format has one, and otherwise ffmpeg's. */
  name: PixelFormat;
}

/** Ours. */
export const FORMAT_NAMES = Object.keys(ROWS) as PixelFormat[];

function keyOf(row: FormatRow): string {
  return row.filter(Boolean).join();
}

/** The first name of this row in a table. */
function nameIn(table: Iterable<[string, FormatRow]>, row: FormatRow): string | undefined {
  return [...table].find(([, each]) => keyOf(each) === keyOf(row))?.[0];
}

/** As in ffmpeg, a name with no byte order is little-endian. */
function rowNamed(name: string): FormatRow | undefined {
  if (Object.hasOwn(ROWS, name)) return ROWS[name as OwnFormat];
  return ffmpegRows().get(name) ?? ffmpegRows().get(`${name}le`);
}

const expanded = new Map<unknown, FormatInfo>();

function expandOnce(name: string, row: FormatRow): FormatInfo {
  if (!expanded.has(name)) expanded.set(name, expand(name, row) as FormatInfo);
  return expanded.get(name) as FormatInfo;
}

/** By a name of ours. Unlike `formatInfo`, this brings none of ffmpeg's names into a bundle. */
export function ownFormat(name: OwnFormat): FormatInfo {
  return expandOnce(name, ROWS[name]);
}

/** Undefined for anything that is not the name of a format. All its names give the same object. */
export function knownFormat(name: unknown): FormatInfo | undefined {
  if (expanded.has(name) || typeof name !== 'string') return expanded.get(name);
  const row = rowNamed(name);
  if (!row) return undefined;
  const own = (nameIn(Object.entries(ROWS), row) ?? nameIn(ffmpegRows(), row)) as string;
  const format = expandOnce(own, row);
  expanded.set(name, format);
  return format;
}

/** The format's `-pix_fmt`, by the rules of ffmpeg's names. */
export function ffmpegNameOf({ name }: FormatInfo): string | undefined {
  return nameIn(ffmpegRows(), rowNamed(name) as FormatRow);
}

/** The names that have most pairs of letters in common with this one. */
function nearestNames(name: string): string[] {
  const pairsOf = (word: string): string[] =>
    [...`^${word}`.toLowerCase()].map((letter, at, all) => letter + all[at + 1]);
  const given = pairsOf(name);
  const scored = [...FORMAT_NAMES, ...ffmpegRows().keys()].map((each) => {
    const own = pairsOf(each);
    const shared = own.filter((pair) => given.includes(pair)).length;
    return { each, score: shared / Math.max(own.length, given.length) };
  });
  scored.sort((a, b) => b.score - a.score);
  const near = scored.filter(({ score }) => score > 0.85 * scored[0].score && score > 0.3);
  // Our name for one that implies a range would lose that range.
  const names = near.map(({ each }) => (impliesFullRange(each) ? each : formatInfo(each).name));
  return [...new Set(names)].slice(0, 3);
}

export function formatInfo(name: unknown, label = 'format'): FormatInfo {
  const format = knownFormat(name);
  if (format) return format;
  const reason = LEFT_OUT.find(([pattern]) => pattern.test(String(name)))?.[1];
  if (reason) {
    const message = `The format ${name} is ${reason}, and is not supported.`;
    throw new LumachromaError('UNSUPPORTED_FORMAT', message);
  }
  const near = typeof name === 'string' ? nearestNames(name) : [];
  const advice = near.length
    ? `Did you mean "${near.join('" or "')}"?`
    : 'Use a name such as "I420" or "RGBA", or ffmpeg\'s, such as "yuv420p".';
  throw unexpected('UNKNOWN_FORMAT', label, 'a pixel format', name, advice);
}
