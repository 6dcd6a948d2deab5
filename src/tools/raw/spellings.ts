// What V4L2, FourCC, Android, Apple, DRM, GStreamer and GenICam call our formats. All in lower case.

import type { PixelFormat } from '../../format/formats.js';

/** Spellings, parted by spaces. Those that end in "!" are full range. */
export type Spellings = Partial<Record<PixelFormat, string>>;

/** Spellings that mean one thing, whoever uses them. */
export const PLAIN: Spellings = {
  I420: 'iyuv yu12 ym12 yuv420 yuv420m y420 f420! j420! yuvj420p! yuv420planar ycbcr420p',
  I422: 'yu16 ym16 422p y42b yuv422m j422! yuvj422p! yuv422planar ycbcr422p',
  I444: 'yu24 ym24 444p yuv444m j444! yuvj444p! yuv444planar ycbcr444p',
  I420P10: 'i010',
  I422P10: 'i210',
  I444P10: 'i410',
  I420P12: 'i012',
  I422P12: 'i212',
  I444P12: 'i412',
  I400: 'grey! gray8! grey8! y800! y8! l008! mono8! j400! yuv400p',
  I400P10: 'y10! grey10! mono10!',
  I400P12: 'y12! grey12! mono12!',
  I400P16: 'y16! grey16! mono16!',
  YV12: 'yvu420 yvu420p yvu420m ym21',
  YV16: 'yvu422 yvu422p yvu422m ym61',
  YV24: 'yvu444 yvu444p yvu444m ym42',
  NV12: 'yuv420sp 420sp yuv420semiplanar nv12m nm12 420v 420f!',
  NV21: 'yvu420sp yvu420semiplanar ycrcb420sp nv21m nm21',
  NV16: 'yuv422sp 422sp yuv422semiplanar ycbcr422sp nv16m nm16 422v 422f!',
  NV61: 'yvu422sp nv61m nm61',
  NV24: 'yuv444sp 444sp yuv444semiplanar 444v 444f!',
  NV42: 'yvu444sp',
  P010: 'ycbcrp010 yuvp010 x420 xf20!',
  P210: 'ycbcrp210 yuvp210 x422 xf22!',
  P410: 'x444 xf44!',
  YUY2: 'yuyv yunv yuvs yuvf! ycbcr422i ycbycr',
  UYVY: '2vuy uynv cbycry yuv4228uyvy',
  YVYU: 'ycrycb',
  VYUY: 'vyuy422 crycby',
  // DRM names the bits of a little-endian word, so its letters run against memory.
  BGRX: 'xrgb8888 xr24',
  RGBX: 'xbgr8888 xb24 rgbx_8888',
  XRGB: 'bx24',
  XBGR: 'rx24',
  BGRA: 'ar24 bgra_8888 32bgra bgra8',
  RGBA: 'abgr8888 ab24 rgba_8888 32rgba rgba8',
  ARGB: 'ba24 32argb',
  ABGR: 'ra24 32abgr',
  RGB: 'rgb3 bg24 rgb_888 24rgb rgb8packed',
  BGR: 'bgr3 rg24 24bgr bgr8packed',
  RGB565: 'rg16 l565 16le565',
  RGB565BE: 'rgb565x rgbr b565 16be565',
  RGBA64: '64rgbale',
  X2RGB10: 'xrgb2101010 xr30',
  X2BGR10: 'xbgr2101010 xb30',
};

/** GStreamer's, where they are its own. */
export const GSTREAMER: Spellings = {
  I420P10: 'i42010le',
  I420P12: 'i42012le',
  I422P10: 'i42210le',
  I422P12: 'i42212le',
  I444P10: 'y44410le',
  I444P12: 'y44412le',
  I444P16: 'y44416le',
  I420A: 'a420',
  I422A: 'a422',
  I444A: 'a444',
  I420AP10: 'a42010le',
  I422AP10: 'a42210le',
  I444AP10: 'a44410le',
  I420AP12: 'a42012le',
  I422AP12: 'a42212le',
  I444AP12: 'a44412le',
  I400P10: 'gray10le16!',
  P010: 'p01010le',
  GBRP10: 'gbr10le',
  GBRP12: 'gbr12le',
  GBRP16: 'gbr16le',
  X2RGB10: 'bgr10x2 bgr10x2le',
  X2BGR10: 'rgb10x2 rgb10x2le',
};

/** Spellings that a flag may choose, but that settle nothing in a file's name. */
export const DOUBTFUL_IN_NAMES = new Map([
  ['rg16', 'is RGB565 to DRM, and Bayer data to V4L2'],
  ['rgb8', 'is one byte a pixel to ffmpeg, and RGB of three to others'],
  ['bgr8', 'is one byte a pixel to ffmpeg, and BGR of three to others'],
  ['ayuv', "has alpha first to ffmpeg, and is ffmpeg's vuya to Windows and DRM"],
]);

/** Core Video's, which are as plain without their prefix. */
export const APPLE: Spellings = {
  I420: '420ypcbcr8planar 420ypcbcr8planarfullrange!',
  NV12: '420ypcbcr8biplanarvideorange 420ypcbcr8biplanarfullrange!',
  NV16: '422ypcbcr8biplanarvideorange 422ypcbcr8biplanarfullrange!',
  NV24: '444ypcbcr8biplanarvideorange 444ypcbcr8biplanarfullrange!',
  P010: '420ypcbcr10biplanarvideorange 420ypcbcr10biplanarfullrange!',
  P210: '422ypcbcr10biplanarvideorange 422ypcbcr10biplanarfullrange!',
  P410: '444ypcbcr10biplanarvideorange 444ypcbcr10biplanarfullrange!',
  UYVY: '422ypcbcr8',
  YUY2: '422ypcbcr8yuvs 422ypcbcr8fullrange!',
  v210: '422ypcbcr10',
  I400: 'onecomponent8!',
};

/** Vulkan's and DXGI's, without their prefix. Y, Cb and Cr go by G, B and R. */
export const BY_CHANNELS: Spellings = {
  I420: 'g8b8r83plane420unorm',
  I422: 'g8b8r83plane422unorm',
  I444: 'g8b8r83plane444unorm',
  NV12: 'g8b8r82plane420unorm',
  NV16: 'g8b8r82plane422unorm',
  NV24: 'g8b8r82plane444unorm',
  P010: 'g10x6b10x6r10x62plane420unorm3pack16',
  P016: 'g16b16r162plane420unorm',
  RGB: 'r8g8b8unorm r8g8b8srgb',
  BGR: 'b8g8r8unorm b8g8r8srgb',
  RGBA: 'r8g8b8a8unorm r8g8b8a8srgb',
  BGRA: 'b8g8r8a8unorm b8g8r8a8srgb',
};

/** Spellings that need their header's prefix, by that prefix. */
export const PREFIXED: Record<string, Spellings> = {
  v4l2pixfmt: {
    BGRA: 'abgr32',
    BGRX: 'xbgr32',
    ABGR: 'bgra32',
    XBGR: 'bgrx32',
    RGBA: 'rgba32',
    RGBX: 'rgbx32',
    ARGB: 'argb32',
    XRGB: 'xrgb32',
  },
  drmformat: {
    I422: 'yuv422',
    I444: 'yuv444',
    BGR: 'rgb888',
    RGB: 'bgr888',
    BGRA: 'argb8888',
    ABGR: 'rgba8888',
    ARGB: 'bgra8888',
    XBGR: 'rgbx8888',
    XRGB: 'bgrx8888',
  },
  halpixelformat: { RGBA: 'rgba8888', RGBX: 'rgbx8888', BGRA: 'bgra8888', RGB: 'rgb888' },
  kcvpixelformattype: {},
  colorformat: { I420: 'yuv420packedplanar', I422: 'yuv422packedplanar', RGBA: '32bitabgr8888' },
  gstvideoformat: { I444: 'y444', GBRP: 'gbr', RGB565: 'rgb16' },
  avpixfmt: {},
};

const UNSUPPORTED = 'is not supported';

/**
 * A format's tiled, compressed or bit-packed variant, which has that format's name in its own. Such a
 * word refuses a name wherever it stands.
 */
export const VARIANT =
  /(^|\d|m|sp|planar)(4l4|8l128|16l16|16l32s|32l32|64z32|col128|sand(32|64|128|256)|10[lb]e(32|40)|ubwc|afbc|sbwc)$|^(x|y|yf|super|sunxi)tiled$|^loss(less|y)(32bgra|4\d\dypcbcr)|(\d|sp|planar)(tiled?|venus|adreno|compressed)$|(888|565)a8$|^drmformatyuv420(8|10)bit$/;

/** Words, joined by "_", that make a variant of whichever format they follow. Elsewhere they are ordinary. */
export const QUALIFIER = [
  /(\d+_)+tiled|\d+_\d+_tile|tile(4|64|x|y[fs]?)/,
  /[lb]e(32|40)|tp10|1[02]_[12]x\d\d|8_1_5x8|2x8_be/,
  // DRM's modifiers.
  /(drm|i915)_format_mod_[a-z\d]+/,
  /mod_(allwinner|amd|amlogic|arm|broadcom|mtk|nvidia|qcom|samsung|vivante)/,
]
  .map(({ source }) => source)
  .join('|');

export const REARRANGED = `is tiled, compressed or otherwise rearranged, which ${UNSUPPORTED}`;

/** Words that name a layout, but none of ours or more than one. The first match counts. */
export const REFUSED: [pattern: RegExp, reason: string][] = [
  [VARIANT, REARRANGED],
  [/^rgb888$/, 'is BGR in memory to DRM, and RGB to most others'],
  [/^bgr888$/, 'is RGB in memory to DRM, and BGR to most others'],
  [/^argb8888$/, 'is BGRA in memory to DRM, RGBA in an Android Bitmap, and ARGB to others'],
  [/^rgba8888$/, 'is ABGR in memory to DRM, and RGBA to Android'],
  [/^bgra8888$/, 'is ARGB in memory to DRM, and BGRA to Android'],
  [/^rgbx8888$/, 'is XBGR in memory to DRM, and RGBX to Android'],
  [/^bgrx8888$/, 'is XRGB in memory to DRM, and BGRX to others'],
  [
    /^([ax]?(rgb|bgr)[ax]?32|(rgb|bgr)4)$/,
    'has no one byte order: it may be BGRA, RGBA, ARGB or ABGR, or BGRX, RGBX, XRGB or XBGR',
  ],
  [/^rgb16$/, 'may be RGB565 or RGB48'],
  [/^(rgb|bgr)8$/, 'is one byte a pixel to ffmpeg, and RGB or BGR of three to others'],
  [/^rgbp$/, 'is RGB565 to V4L2, and planar RGB to others'],
  [/^(yuv|ycbcr)420888$/, "is Android's name for any of I420, YV12, NV12 and NV21"],
  [/^(yuv|ycbcr)4(22|44)888$/, "is Android's name for any layout of that subsampling"],
  [
    /^(mediasubtype|mfvideoformat)a?rgb(24|32)$/,
    'is BGR, BGRX or BGRA in memory, and often upside down',
  ],
  [/^([rgbax]\d\d?){2,}(422)?([23]plane|unorm|srgb)|^imc[1-4]$/, UNSUPPORTED],
  [/^ycbcr420sp$/, 'is NV12 on some Android devices, and NV21 on others'],
  [/^((yuv|ycbcr)422(i|packed)?|422(i|packed)|y422)$/, 'may be I422, YUY2 or UYVY'],
  [/^((yuv|ycbcr)444|y444)$/, 'is I444 to some, and a packed format to V4L2'],
  [/^((yuv|ycbcr)?444(i|packed)|m420)$/, UNSUPPORTED],
  [/^gbr$/, 'is GBRP to GStreamer, and a packed format to others'],
  [/^[hu](42[02]|444|[024]10)$/, "is libyuv's name for a format with a matrix: state those two"],
  // Apple's and Android's other YCbCr formats.
  [/yp(8|10|16)?cb|^y8cb8cr8|^(ycbcr4\d\d[a-z]|ycrcb4\d\d)/, UNSUPPORTED],
  // V4L2's and DRM's, and the FourCCs of V4L2's tiles.
  [
    /^([hmtv]m(12|21)|(vt|st|na|nt|nc)12|vt15|nc30|t010|mt21(c|10[rt])|qc(08|10)c|yyuv|uv8|y(8|1[0246])(i|p|bpack)|y012|p012m|p030|[qs][024](01|1[026])|[xy]0l[02])$/,
    UNSUPPORTED,
  ],
  [
    /^([ax][rb]|[rb][ax])(12|15|30|48|4h)$|^(rgb[oq]|r444|yuv[4op]|hsv[34]|gr88|y0[46])$/,
    UNSUPPORTED,
  ],
  // GStreamer's.
  [/^(iyu[12]|uyvp|av12|rbga|bgrp|gbra(1\d[lb]e)?|a4(20|22|44)16le|dmadrm)$/, UNSUPPORTED],
  // GenICam's, and GStreamer's RGB of other depths.
  [
    /^mono(\d\d?(p|s|packed)|14|32)$|^(rgb|bgr)a?(1[02456]|565p)(p(32|acked)?|a2(le)?)?$|^rgb8p$/,
    UNSUPPORTED,
  ],
  [/^(yuv8uyv|ycbcr8(cbycr)?)$/, UNSUPPORTED],
  [/yy(cbcr|crcb)semiplanar$/, "is GenICam's name for NV12, NV21, NV16 or NV61: state which"],
  // Video for Windows' and QuickTime's.
  [/^(y211|y4[12]t|iuyv|cyuv|cljr|if09|ai44|v655|p[24]08|b48r|b64a)$/, UNSUPPORTED],
  [
    /^([ax]?(yuv|vuy|vyu)[ax]?(24|32|48|555|565|8888?|(2?101010)|\d*161616)|v30x|xv48)$/,
    UNSUPPORTED,
  ],
  [/^hdyc$/, 'is UYVY with the BT.709 matrix: state those two'],
  [
    /^(bayer\w*|s?(rggb|bggr|grbg|gbrg)(\d\w*)?|raw(8|10|12|14|16)|(rg|gr|gb|bg|ba)1[0246]|ba81|byr2|p[rgb](aa|cc|ee))$/,
    `is Bayer data, which ${UNSUPPORTED}`,
  ],
  [
    /^((yuv|yvu)[aj]?4(1[01]|40)\w*|4(11|10|40)p|[iy]41[1bp]|i440|(yuv|yvu)9|uyyvyy411|nv11)$/,
    "has a subsampling that only ffmpeg's planar names can state, as in yuv411p",
  ],
  [
    /^(yuva?4\d\dp|[aiy]4\d\d|gbra?p?|gr[ae]y|[py]|x2rgb|x2bgr|rgba?|bgra?)\d+be$/,
    "is big-endian, which only ffmpeg's own names can state",
  ],
  [
    /^((yuv|yvu)[aj]?4[024][024][a-z]\w*|i4[024][024]a?p\d+\w*|gbra?p\w*|gr[ae]yf?(9|14|32)(le|be)?|y(14|10[bp]))$/,
    UNSUPPORTED,
  ],
  [
    /^([ax]?(rgb|bgr)[ax]?(332|444|4444|555|1555|5551|565|666|48|64|2101010|1010102|f16|f32)(le|be|x)?|a[rb]30|pal8|mono[wb]|ya(8|16)(le|be)?|xyz12(le|be)?)$/,
    UNSUPPORTED,
  ],
  [
    /^([py][024]1[026](le)?|v(216|308|408|410)|r210|r10k|nv(15|20|30)(le|be)?|nv(12|21)(m?t|tiled?)\w*|ayuv(64)?(le|be)?|vuy[ax]|xv(15|20|30|36)(le)?)$/,
    UNSUPPORTED,
  ],
];
