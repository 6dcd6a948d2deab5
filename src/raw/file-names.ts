// What the name of a raw file tells about its frames.

import { formatInfo } from '../format/formats.js';
import { formatNamed, type NamedFormat } from './format-names.js';

export interface Size {
  width: number;
  height: number;
}

export function sizeText({ width, height }: Size): string {
  return `${width}x${height}`;
}

export const NAMED_SIZES = new Map<string, Size>(
  Object.entries({
    sqcif: [128, 96],
    qcif: [176, 144],
    qvga: [320, 240],
    sif: [352, 240],
    cif: [352, 288],
    vga: [640, 480],
    '4cif': [704, 576],
    '720p': [1280, 720],
    '1080p': [1920, 1080],
    '1440p': [2560, 1440],
    '2160p': [3840, 2160],
  }).map(([name, [width, height]]) => [name, { width, height }]),
);

/** Files that hold neither raw frames nor an image that sharp can write. */
const FOREIGN =
  /^\.(mp4|m4v|mkv|mov|webm|avi|mpe?g|ts|ivf|h?26[45]|hevc|bmp|p[abgnp]m|tga|exr|dpx|jxl|jp2|pdf)$/;

function basename(path: string): string {
  return path.split(/[/\\]/).findLast(Boolean) ?? '';
}

export function extensionOf(path: string): string {
  return /(?<=.)\.[^.]*$/.exec(basename(path))?.[0].toLowerCase() ?? '';
}

export function isForeign(path: string): boolean {
  return FOREIGN.test(extensionOf(path));
}

function wordsOf(path: string): string[] {
  return basename(path)
    .replace(/(?<=.)\.[^.]*$/, '')
    .toLowerCase()
    .split(/[^a-z0-9]+/);
}

export function sizeInName(path: string): Size | undefined {
  const match = [...basename(path).matchAll(/([1-9]\d*)[x×]([1-9]\d*)/gi)].at(-1);
  if (match) return { width: Number(match[1]), height: Number(match[2]) };
  // "1080p50" is a size and a rate.
  const sizes = wordsOf(path).map((word) => NAMED_SIZES.get(word.replace(/(?<=0p)\d+$/, '')));
  return sizes.findLast(Boolean);
}

export function rateInName(path: string): number | undefined {
  const match = /(\d+(?:\.\d+)?)fps/i.exec(basename(path));
  return Number(match?.[1]) || undefined;
}

/** Codec test clips are named like "Beauty_1920x1080_420_10bit.yuv". */
function planarInWords(words: string[]): NamedFormat | undefined {
  const bits = words.map((word) => /^(8|10|12|16)(?:bits?|bpc)$/.exec(word)?.[1]).find(Boolean);
  // A bare 422 may be a frame's number, so it counts only beside a depth.
  const pattern = bits ? /^(?:yuv|p)?(4(?:00|20|22|44))$/ : /^yuv(4(?:00|20|22|44))$/;
  const subsampling = words.map((word) => pattern.exec(word)?.[1]).find(Boolean);
  if (!bits && !subsampling) return undefined;
  return formatNamed(`I${subsampling ?? 420}${bits && bits !== '8' ? `P${bits}` : ''}`);
}

/** The format in the extension, or else in the rest of the name. A plain ".yuv" is I420. */
export function formatInName(path: string): NamedFormat | undefined {
  const extension = extensionOf(path).slice(1);
  const words = wordsOf(path).filter((word) => word !== 'gray');
  const named = words.flatMap((word) => formatNamed(word) ?? []);
  if (extension !== 'yuv') return formatNamed(extension) ?? named.at(-1);
  const ycbcr = named.findLast(({ format }) => !formatInfo(format).isRgb);
  return ycbcr ?? planarInWords(words) ?? { format: 'I420' };
}
