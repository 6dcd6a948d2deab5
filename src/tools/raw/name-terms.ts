// A file name as a list of terms.

import { formatNamed, whyNoFormat } from './format-names.js';
import { QUALIFIER } from './spellings.js';

/** The term that stands for a size. */
export const SIZE = '#';

/** Vulkan's "G10X6", GStreamer's "BGR10x2" and V4L2's "UYVY8_2X8" count bits, and hold no size. */
const BIT_COUNTS = [
  /[rgba](?:10x6|12x4)/,
  /(?:rgb|bgr)10x2/,
  /(?:[yuv]{4}|(?<![a-z])y|s[rgb]{4})\d\d?_(?:[12]|1_5)x\d\d?/,
  /[rgb]{3}(?:565|666|888)_[123]x\d\d?/,
]
  .map(({ source }) => source)
  .join('|');

export const WIDTH_BY_HEIGHT = new RegExp(
  String.raw`([1-9]\d*)[x×]([1-9]\d*)(?<!${BIT_COUNTS})`,
  'gi',
);

export function basename(path: string): string {
  return path.split(/[/\\]/).findLast(Boolean) ?? '';
}

/** The name in lower case, without folder or extension. */
export function stemOf(path: string): string {
  return basename(path)
    .replace(/(?<=.)\.[^.]*$/, '')
    .toLowerCase();
}

/** Joins what is one term in several words, and parts what is several in one. "~" is a kept "_". */
const REWRITES: [RegExp, string | ((match: string) => string)][] = [
  [WIDTH_BY_HEIGHT, ` ${SIZE} `],
  [/[^a-z0-9#]+/g, ' '],
  [/\bdrm format mod (linear|none)\b/g, ''],
  [/\b((sq|q|4)?cif|sif|q?vga|(720|1080|1440|2160)p\d*)\b/g, SIZE],
  // A tile's position or size, and phrases that only look like terms.
  [/\b(x\d+ y\d+|y\d+ x\d+|w\d+ h\d+|h\d+ w\d+|full (hd|frame|size|res|length))\b/g, ''],
  // Vulkan and DXGI list the channels with their bits, as in "G8_B8R8_2PLANE_420_UNORM".
  [
    /\b(?:[rgbax]\d\d? ?){2,}(?:[23]plane 4[024][024]( unorm)?|(422 )?unorm|(?<=8[rgba]8 )srgb)( \d?pack\d+)?\b/g,
    (name) => name.replaceAll(' ', '~'),
  ],
  [/\b4 ([0-4]) ([0-4])\b/g, 'yuv4$1$2'],
  [/\b(yuv|yvu|ycbcr|ycrcb) (4[0-4][0-4])/g, '$1$2'],
  [/(4[0-4][0-4]p?|nv\d\d|yuv|rgba?)((8|1\d)bits?)\b/g, '$1 $2'],
  [/\b((?:8|1\d)b(?:its?)?)(4[0-4][0-4])/g, '$1 $2'],
  [/\bnv (12|21|16|61|24|42)\b/g, 'nv$1'],
  [/\b(\d\d?) (bits?|bpc|bpp)\b/g, '$1$2'],
  [/\b(semi) (planar)\b|\b(big) (endian)\b/g, '$1$2$3$4'],
  [/\b(ycbcr) (p[02]10)\b/g, '$1$2'],
  [/(4[0-4][0-4]) (sp|i|p|p1[026](le|be)?|888|planar|semiplanar|packed)\b/g, '$1$2'],
  [/\b(?:yuv)?(4[0-4][0-4])(?:sp|semiplanar) vu\b/g, 'yvu$1sp'],
  [/\b([argbx]{3,4}) (8888|888|565|1010102)\b/g, '$1~$2'],
  [/(565|p1[026]|p[024]1[06]|y16|rgb48|rgba64) (le|be)\b/g, '$1$2'],
  // GStreamer's and GenICam's.
  [/\b(y444|a4(?:20|22|44)|gbra?) (1[026][lb]e)\b/g, '$1~$2'],
  [/\b(gst) (video) (format) /g, '$1$2$3'],
  [/(?<=\bmono\d\d) (?=packed\b)|(?<=\byuv8) (?=uyv\b)|(?<=\bdma) (?=drm\b)/g, '~'],
  [/\byy (cbcr|crcb) semiplanar\b/g, 'yy~$1~semiplanar'],
  [/\b(bt|rec) (601|709|2020)/g, '$1$2'],
  [/\b(full|pc|limited|tv|video) range\b/g, '$1range'],
  [/\b(v4l2) (pix) (fmt) |\b(hal) (pixel) (format) /g, '$1$2$3$4$5$6'],
  [/\b(drm) (format) |\b(kcvpixelformattype) /g, '$1$2$3'],
  [/\b(mediasubtype|mfvideoformat) (a?rgb(?:24|32))\b/g, '$1~$2'],
  // Android's codec formats. A vendor's are its own, whatever their names say.
  [/\b(?:(qcom|ti|intel|sec) color|color (qcom|ti)) format/g, 'colorformat$1$2'],
  [/\bcolor format(?=yuv|yvu|yc[br]|c[br]y|\d+bit|l\d|rgb|raw)/g, 'colorformat'],
  // Apple's names, however they are parted.
  [/(?<=[a-z])(?<!type|lossless|lossy)(?=4[024][024]ypcbcr)/g, ' '],
  [
    /(?<=ypcbcr\w*(?: (?:bi)?planar)?) (yuvs|(?:bi|tri)?planar|fullrange|videorange|[48]a)\b/g,
    '$1',
  ],
  [/(loss(?:less|y)) (?=32bgra|4\d\dypcbcr)/g, '$1'],
  // What makes another format of the one before it.
  [/\b(x|y|yf|super|sunxi) tiled\b/g, '$1tiled'],
  [/\btiled ((?:nv|p0)\d\d)\b/g, '$1~tiled'],
  [/((?:nv\d\d|p010|4\d\dsp)m?) (?:m )?(tile(?! \d)|venus|adreno|compressed)\b/g, '$1~$2'],
  [/(nv\d\dm?|p010) (?:10(?:be)? )?(\d+[lz]\d+s?|col128|ubwc|afbc)\b/g, '$1~$2'],
  [/(?<=888|565) (?=a8\b)|(?<=drmformatyuv420) (?=(8|10)bit)/g, '~'],
];

/** The bits that a term such as "10bit", "10b" or "24bpp" states. */
export function depthOf(term: string): number | undefined {
  const match = /^(\d\d?)(?:bits?|bpc|bpp)$|^(8|10|12|14|16)(?:b|le|be)$/.exec(term);
  return match ? Number(match[1] ?? match[2]) : undefined;
}

export function isAboutFormat(term: string): boolean {
  const isSubsampling = /^(yuv|ycbcr|p)?4(00|20|22|44)p?$/.test(term);
  return isSubsampling || Boolean(depthOf(term) ?? formatNamed(term) ?? whyNoFormat(term));
}

/** Whether a bare number in the name may be a frame's. */
export function countsFrames(terms: string[]): boolean {
  return terms.some((term) => /^(frame|frm|f|img|image|pic|dump|shot|take|no|idx)$/.test(term));
}

/** Words that are formats wherever they stand, but for "conv12" and the like. */
const UNMISTAKABLE =
  /((?<!^co|^[ei])nv(?:12|21|16|61|24|42)(?!\d)(?:m?t(?:iled?)?$)?|yv12(?!\d)|yuy2|yuyv|yvyu|uyvy|(?:yuv[aj]?|yvu)4[0-4][0-4](?:(?:packed|semi)*planar|packed|flexible|s?p(?:1[026](?:[lb]e)?)?)?)/;
/** Those that only their capital sets apart, as in "testP010" and not "clip010". */
const CAPITALISED =
  /(?<=[a-z]{2})(?=(?:P[024]1[06]|I4[024][024]|[VY]210)(?!\d))|(?<=(?:P[024]1[06]|I4[024][024]|[VY]210))(?=[A-Z][a-z])/g;

const OPENING_QUALIFIER = new RegExp(`^(${QUALIFIER})(?=_|$)`);

function withQualifiersJoined(words: string[]): string[] {
  const terms: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const qualifier = OPENING_QUALIFIER.exec(words.slice(at + 1).join('_'))?.[0].split('_');
    const joined = qualifier && isAboutFormat(words[at]) ? qualifier : [];
    terms.push([words[at], ...joined].join('_'));
    at += joined.length;
  }
  return terms;
}

/** Leaves out what the file was made from, as in "nv12_to_i420" and "from_nv12". */
export function termsOf(path: string): string[] {
  const stem = stemOf(path.replace(CAPITALISED, ' '));
  const text = REWRITES.reduce((name, [from, to]) => name.replace(from, to as string), stem);
  const words = text
    .replaceAll('~', '_')
    .split(' ')
    .flatMap((term) => (isAboutFormat(term) ? term : term.split(UNMISTAKABLE)))
    .filter(Boolean);
  const terms = withQualifiersJoined(words);
  const to = terms.findLastIndex(
    (term, index) => term === 'to' && isAboutFormat(terms[index + 1] ?? ''),
  );
  return terms.filter(
    (term, index) => !isAboutFormat(term) || (index > to && terms[index - 1] !== 'from'),
  );
}
