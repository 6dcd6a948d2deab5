// Format names as their platforms' headers write them.

import { expect, test } from 'vitest';
import {
  colorsInName,
  formatInName,
  formatProblemInName,
  sizeInName,
} from '../../../src/tools/raw/file-names.js';
import { formatNamed } from '../../../src/tools/raw/format-names.js';

test.each([
  ['420YpCbCr8BiPlanarFullRange', 'NV12', true],
  ['420YpCbCr8BiPlanarVideoRange', 'NV12'],
  ['420YpCbCr8_BiPlanar_FullRange', 'NV12', true],
  ['420YpCbCr8PlanarFullRange', 'I420', true],
  ['420YpCbCr10BiPlanarVideoRange', 'P010'],
  ['422YpCbCr8', 'UYVY'],
  ['422YpCbCr8_yuvs', 'YUY2'],
  ['kCVPixelFormatType_444YpCbCr8BiPlanarFullRange', 'NV24', true],
  ['COLOR_FormatYUV420SemiPlanar', 'NV12'],
  ['COLOR_FormatYUV420PackedPlanar', 'I420'],
  ['COLOR_FormatYUVP010', 'P010'],
  ['COLOR_FormatCbYCrY', 'UYVY'],
  ['HAL_PIXEL_FORMAT_YCBCR_P010', 'P010'],
  ['V4L2_PIX_FMT_NV21M', 'NV21'],
  ['I420_10LE', 'I420P10'],
  ['I422_12LE', 'I422P12'],
  ['Y444_16LE', 'I444P16'],
  ['A420', 'I420A'],
  ['A422_10LE', 'I422AP10'],
  ['P010_10LE', 'P010'],
  ['GRAY10_LE16', 'I400P10', true],
  ['GST_VIDEO_FORMAT_Y444', 'I444'],
  ['GST_VIDEO_FORMAT_Y444_10LE', 'I444P10'],
  ['GST_VIDEO_FORMAT_I420_10LE', 'I420P10'],
  ['Mono10', 'I400P10', true],
  ['Mono12', 'I400P12', true],
  ['YUV422_8_UYVY', 'UYVY'],
])('%s is %s, in a name and as a flag', (word, format, fullRange) => {
  expect(formatInName(`cam_64x64_${word}.yuv`)).toEqual({ format, fullRange });
  expect(formatNamed(word)).toEqual({ format, fullRange });
});

test.each(
  `NV12_4L4 NV12_16L16 NV12_32L32 P010_4L4 NV12M_8L128 NV12M_10BE_8L128 NV12_COL128 NV12_10_COL128
  V4L2_PIX_FMT_NV12_4L4 V4L2_PIX_FMT_SUNXI_TILED_NV12 SUNXI_TILED_NV12 V4L2_PIX_FMT_IPU3_Y10
  MM21 MT21C QC08C VT12 Y10BPACK Y12I YUV24 XYUV32 NV12_64Z32 NV12_10LE40 NV12_tile tiled_NV12
  DRM_FORMAT_YUV420_8BIT DRM_FORMAT_XRGB8888_A8 XYUV8888 P030 NV12_I915_FORMAT_MOD_Y_TILED
  NV12_DRM_FORMAT_MOD_BROADCOM_SAND128 P010_big_endian YCrCb_420_SP_ADRENO NV12_VENUS YCrCb_422_I
  YCbCr_420_SP_VENUS_UBWC COLOR_FormatYUV420Flexible COLOR_QCOM_FormatYUV420SemiPlanar
  OMX_QCOM_COLOR_FormatYUV420PackedSemiPlanar64x32Tile2m8ka AHARDWAREBUFFER_FORMAT_Y8Cb8Cr8_420
  kCVPixelFormatType_Lossless_420YpCbCr8BiPlanarFullRange Lossy_420YpCbCr8BiPlanarVideoRange
  420YpCbCr8VideoRange_8A_TriPlanar 422YpCbCr_4A_8BiPlanar 444YpCbCr8 4444AYpCbCr16 422YpCbCr16
  NV12_I915_FORMAT_MOD_4_TILED NV12_4_TILED NV12_MOD_SAMSUNG_64_32_TILE NV12_Tile4 YUY2_TileY
  NV12_DRM_FORMAT_MOD_NVIDIA_16BX2_BLOCK XRGB8888_I915_FORMAT_MOD_4_TILED_DG2_RC_CCS NV12_64_32_TILE
  YUV_422_888 YUV_444_888 IMC1 IMC2 IMC3 IMC4 GRAY10_LE32 YCbCr_420_TP10 MEDIASUBTYPE_RGB24
  MFVideoFormat_RGB24 VK_FORMAT_G12X4_B12X4_R12X4_3PLANE_420_UNORM_3PACK16 G8B8G8R8_422_UNORM
  UYVY10_1X20 previewNV12MT outyvu411p RGB8 BGR8 AYUV DRM_FORMAT_AYUV IYU1 IYU2 UYVP AV12 GBRA GBRA_10LE RGB15
  BGR16 BGR10A2_LE I420_10BE Y444_10BE A420_16LE DMA_DRM GST_VIDEO_FORMAT_NV12_4L4 Mono10p Mono14
  Mono12Packed Mono12_Packed RGB10p32 YUV8_UYV YCbCr420_8_YY_CbCr_Semiplanar RG10 BA81 BYR2 pRAA
  SRGGB10_1X10 YUYV8_1_5X8 RGB565_2X8_BE XR15 Y41T b64a`.split(/\s+/),
)('%s is refused', (word) => {
  expect(formatNamed(word)).toBeUndefined();
  for (const name of [`cam_64x64_${word}.yuv`, `${word}_64x64.yuv`]) {
    expect(formatInName(name)).toBeUndefined();
    expect(formatProblemInName(name)).toContain('"');
  }
});

test.each(['RGBA_F16', 'RGBA_4444', 'RGBA_5551', 'RGBA_10101010', 'ARGB_1555', 'RGB_555'])(
  '%s is not read as 8 bits a channel',
  (word) => {
    for (const extension of ['raw', 'rgba'])
      expect(formatProblemInName(`cam_64x64_${word}.${extension}`)).toContain('does not go with');
  },
);

test.each([
  ['cam_64x64_NV12_ER.yuv', undefined, true],
  ['frame_64x64_NV12_709_ER.yuv', 'bt709', true],
  ['NVBUF_COLOR_FORMAT_YUV420_2020_64x64.yuv', 'bt2020'],
  ['er_ward_cif.yuv'],
  ['ward_cif_er.yuv'],
])('%s has the matrix %s', (name, matrix?, fullRange?) => {
  expect(colorsInName(name)).toEqual({ matrix, fullRange, problems: {} });
});

test("a channel's padding is no size", () => {
  const name = 'cam_64x48_VK_FORMAT_G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16.yuv';
  expect(sizeInName(name)).toEqual({ width: 64, height: 48 });
});

test.each([
  ['BGR10x2_LE', 'X2RGB10'],
  ['RGB10x2_LE', 'X2BGR10'],
  ['GBR_10LE', 'GBRP10'],
  ['GST_VIDEO_FORMAT_RGB16', 'RGB565'],
  ['BGRa8', 'BGRA'],
  ['RGB8Packed', 'RGB'],
])('%s is %s in a .raw name and as a flag', (word, format) => {
  expect(formatInName(`clip_96x32_${word}.raw`)).toEqual({ format });
  expect(formatNamed(word)).toEqual({ format });
});

test.each('BGR10x2_LE SRGGB10_1X10 Y10_1X10 RGB888_1X24 YUYV8_1_5X8'.split(' '))(
  '%s holds no size',
  (word) => {
    expect(sizeInName(`clip_96x32_${word}.raw`)).toEqual({ width: 96, height: 32 });
    expect(sizeInName(`${word}.raw`)).toBeUndefined();
  },
);

test('RG16 is refused in a name, and is RGB565 only where a flag says so', () => {
  for (const name of ['a_96x32_RG16.raw', 'a_96x32_RG16.rgb', 'a_96x32.rg16'])
    expect(formatProblemInName(name)).toContain('Bayer');
  expect(formatNamed('RG16')).toEqual({ format: 'RGB565' });
});

test('a variant refuses the extension too', () => {
  expect(formatProblemInName('cam_64x64_4L4.nv12')).toContain('tiled');
});

test.each([
  ['cam420YpCbCr8BiPlanarVideoRange.yuv', 'NV12'],
  ['camYUV420SemiPlanar.yuv', 'NV12'],
  ['camYVU420SP.yuv', 'NV21'],
  ['a_NV12_DRM_FORMAT_MOD_LINEAR.yuv', 'NV12'],
  ['a_NV12_4L4_to_i420.yuv', 'I420'],
  ['a_from_NV12_4L4.yuv', 'I420'],
  ['a_NV12_4L4.rgb', 'RGB'],
  ['a_nv12_tile_3.yuv', 'NV12'],
  ['tiled_floor_venus_nv12_compressed2.yuv', 'NV12'],
  ['a_VK_FORMAT_G8_B8R8_2PLANE_420_UNORM.yuv', 'NV12'],
  ['a_VK_FORMAT_G8_B8_R8_3PLANE_422_UNORM_64x64.yuv', 'I422'],
  ['a_VK_FORMAT_G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16.yuv', 'P010'],
  ['a_DXGI_FORMAT_B8G8R8A8_UNORM.raw', 'BGRA'],
  ['a_NV12_Tile4_to_i420.yuv', 'I420'],
  ['bathroom_tile_640x480.yuv', 'I420'],
  ['bathroom_tile4_640x480.yuv', 'I420'],
  ['reptile4_sample32_http10.yuv', 'I420'],
  ['a_R8G8B8_SRGB.rgb', 'RGB'],
  ['a_UYVY8_2X8_640x480.yuv', 'UYVY'],
  ['a_nv12_mod_2.yuv', 'NV12'],
  ['a_64x64_f16.yuv', 'I420'],
  ['a_rgba_0444.raw', 'RGBA'],
  ['run_a1_b2_420_10bit.yuv', 'I420P10'],
  ['color_format_test.yuv', 'I420'],
])('%s is %s', (name, format) => {
  expect(formatInName(name)?.format).toBe(format);
});
