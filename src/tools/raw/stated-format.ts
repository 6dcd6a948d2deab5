// The one format that a name's format word, subsampling and depth come to, or why there is none.

import { type FormatInfo, formatInfo } from '../../format/formats.js';
import { formatNamed, type NamedFormat, overrulesOtherWords, whyNoFormat } from './format-names.js';
import { countsFrames, depthOf, isAboutFormat, SIZE } from './name-terms.js';
import { DOUBTFUL_IN_NAMES } from './spellings.js';

export interface StatedFormat {
  named?: NamedFormat;
  problem?: string;
}

const SUBSAMPLING = /^(yuv|ycbcr|p)?(4(?:00|20|22|44|11|10|40))$/;
const PLANAR = /^(?:yuv|p)?(4(?:00|20|22|44))(?:p|planar|p?(8|10|12|16)(?:le)?)$/;

function readWord(word: string): StatedFormat | undefined {
  const doubt = DOUBTFUL_IN_NAMES.get(word);
  if (doubt) return { problem: `"${word}" ${doubt}.` };
  const planar = PLANAR.exec(word);
  const bits = planar?.[2] && planar[2] !== '8' ? `P${planar[2]}` : '';
  const isNumber = /^\d+$/.test(word);
  const named = formatNamed(word) ?? (planar && !isNumber && formatNamed(`I${planar[1]}${bits}`));
  if (named) return { named };
  const problem = whyNoFormat(word);
  return problem ? { problem } : undefined;
}

function isRgbWord(word: string): boolean {
  const named = formatNamed(word);
  return named ? formatInfo(named.format).isRgb : /rgb|bgr|gbr|^r\d+g\d+b|^r210$|^r10k$/.test(word);
}

/** The last subsampling in the name. A bare 422 may be a frame's number, and a bare 400 a bit rate. */
function subsamplingOf(terms: string[], hasWord: boolean): string | undefined {
  const hasDepth = terms.some(depthOf);
  const takesBare = !hasWord && !countsFrames(terms);
  const counts = (term: string): boolean => {
    const [, prefix, digits] = SUBSAMPLING.exec(term) ?? [];
    if (!digits || /^y/.test(prefix ?? '')) return Boolean(digits);
    return (hasDepth && !hasWord) || (takesBare && /^4(20|22|44)$/.test(digits));
  };
  return terms.findLast(counts)?.slice(-3);
}

function samplingOf({ colors, shiftX, shiftY }: FormatInfo): string {
  return colors.length === 1 ? '400' : `4${4 >> shiftX}${shiftY ? 0 : 4 >> shiftX}`;
}

function bitsPerPixel({ planes }: FormatInfo): number {
  return planes.reduce(
    (sum, { elementBytes, span, shiftY }) => sum + ((8 * elementBytes) >> shiftY) / span,
    0,
  );
}

function withDepth(named: NamedFormat, term: string): StatedFormat {
  const info = formatInfo(named.format);
  const bits = depthOf(term);
  if (bits === info.depth || (bits === 16 && info.sampleBytes === 2)) return { named };
  const isPerPixel = term.endsWith('bpp') && bits !== 10;
  const deeper = /^I4/.test(info.name) ? `${info.name}P${bits}` : `${info.name}${bits}`;
  const isPlanar = /^(I4|GBRP)/.test(info.name) && info.depth === 8;
  const format = isPlanar && !isPerPixel ? formatNamed(deeper)?.format : undefined;
  if (format) return { named: { ...named, format } };
  if (info.name === 'RGBA' && bits === 16 && !isPerPixel) return { named: { format: 'RGBA64' } };
  if (info.name === 'RGB' && bits === 48) return { named: { format: 'RGB48' } };
  if (bits === bitsPerPixel(info) || (bits === 8 && info.depth < 8)) return { named };
  const candidates: Record<string, string> = {
    'RGB 16': 'RGB48 or RGB565',
    'RGB 10': 'X2RGB10, X2BGR10 or GBRP10',
    'NV12 10': 'P010',
    'NV12 16': 'P016',
    'NV16 10': 'P210',
    'YUY2 10': 'Y210',
    'UYVY 10': 'v210',
  };
  const maybe = candidates[`${info.name} ${bits}`];
  return {
    problem: `"${term}" does not go with ${info.name}${maybe ? `; it may be ${maybe}` : ''}.`,
  };
}

/** As in Android's "RGBA_5551" and "RGBA_F16". After any other word, these may number a frame. */
const CHANNEL_BITS =
  /^([argbx]{4} (4444|5551|1555|2101010|(1[026]){4})|(rgb|bgr) (555|(1[026]){3})|(rgb|bgr)a? (f16|16f|32f))$/;

/** Words that say how samples are stored, where they follow a size or a format. */
function contraryStorage(terms: string[], info: FormatInfo): string | undefined {
  const isBigEndian = info.sampleBytes > 1 && info.name !== 'RGB565BE';
  const planes = info.colors.length === 1 ? undefined : info.planes.length;
  const isContrary = (term: string): boolean => {
    if (/^(1\d)?be$|^bigendian$/.test(term)) return isBigEndian;
    if (term === 'msb') return info.depth % 8 !== 0 && info.colors[0].shift === 0;
    if (term === 'planar') return planes === 1;
    if (term === 'semiplanar' || term === 'sp') return planes !== 2;
    if (term === 'packed' || term === 'interleaved') return (planes ?? 0) > 2;
    return /^(tiled|ubwc|afbc|fp16|fp32|f32|float(16|32)?)$/.test(term);
  };
  return terms.find((term, index) => {
    const before = terms[index - 1] ?? '';
    if (info.isRgb && CHANNEL_BITS.test(`${before} ${term}`)) return true;
    return isContrary(term) && (before === SIZE || before === 'yuv' || isAboutFormat(before));
  });
}

/** The format that the extension and the format words give, before depth is considered. */
function baseFormat(terms: string[], words: string[], extension: string): StatedFormat {
  if (extension === 'rgb') {
    const word = words.findLast(isRgbWord);
    const stated = word && !/^(rgb(888|8)?)$/.test(word) ? readWord(word) : undefined;
    if (!stated?.named) return stated ?? { named: { format: 'RGB' } };
    const isRefinement = /^(RGB($|\d)|X2RGB)/.test(stated.named.format);
    return isRefinement ? stated : { problem: `it says both "${word}" and ".rgb".` };
  }
  const isYuv = extension === 'yuv';
  const byExtension =
    SUBSAMPLING.test(extension) && extension !== 'yuv420' ? undefined : readWord(extension);
  if (byExtension) return byExtension;
  const word = words.findLast((each) => !isYuv || !isRgbWord(each));
  const subsampling = subsamplingOf(terms, word !== undefined);
  if (word) {
    const stated = readWord(word) ?? {};
    const info = stated.named && formatInfo(stated.named.format);
    const conflicts =
      info && !info.isRgb && subsampling && ![subsampling, '400'].includes(samplingOf(info));
    return conflicts ? { problem: `it says both "${word}" and ${subsampling}.` } : stated;
  }
  // "gray" may describe the picture, unless it stands where a format would.
  const afterSize = terms.includes(SIZE) ? terms.slice(terms.indexOf(SIZE)) : [];
  const grey = !subsampling && afterSize.find((term) => /^gr[ae]y$/.test(term));
  if (grey) return readWord(grey) ?? {};
  if (!isYuv)
    return readWord([...terms, extension].findLast((term) => /^yuv4\d\d$/.test(term)) ?? '') ?? {};
  if (subsampling) return readWord(`yuv${subsampling}p`) ?? {};
  const rgb = words.findLast((each) => each !== 'rgb');
  return rgb ? { problem: `it says both "${rgb}" and ".yuv".` } : { named: { format: 'I420' } };
}

/** A bare 422 or 444 that was taken for a frame's number. */
export function doubtedSubsampling(terms: string[]): string | undefined {
  const isSettled = terms.some((term) => readWord(term) || depthOf(term));
  if (isSettled || !countsFrames(terms)) return undefined;
  return terms.findLast((term) => term === '422' || term === '444');
}

export function statedFormat(terms: string[], extension: string): StatedFormat {
  const lacking = terms.find(overrulesOtherWords);
  // In "clip_nv12_4l4.rgb", the words describe the file that it was made from.
  const isOfSource = formatNamed(extension) && isRgbWord(extension) && !terms.some(isRgbWord);
  if (lacking && !isOfSource) return { problem: whyNoFormat(lacking) };
  const words = terms.filter(
    (term) => !/^gr[ae]y$/.test(term) && !SUBSAMPLING.test(term) && readWord(term),
  );
  const base = baseFormat(terms, words, extension);
  if (!base.named) return base;
  // In "clip_420_10bit.rgb", the words describe the file that it was made from.
  const describesYcbcr =
    terms.some((term) => SUBSAMPLING.test(term)) || words.some((word) => !isRgbWord(word));
  if (formatNamed(extension) && isRgbWord(extension) && describesYcbcr) return base;
  const depths = terms.filter(depthOf);
  // "10bit_16bit" is 10 bits in 16-bit words.
  const depth = depths.findLast((term) => depthOf(term) !== 16) ?? depths[0];
  const stated = depth ? withDepth(base.named, depth) : base;
  const contrary = stated.named && contraryStorage(terms, formatInfo(stated.named.format));
  return contrary ? { problem: `"${contrary}" does not go with ${stated.named?.format}.` } : stated;
}
