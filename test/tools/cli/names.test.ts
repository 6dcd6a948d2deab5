import { expect, test } from 'vitest';
import { fileLengthAdvice } from '../../../src/tools/cli/advice/file-length.js';
import { pathAt, sequenceOf } from '../../../src/tools/cli/paths/sequence.js';
import {
  colorsInName,
  formatInName,
  formatProblemInName,
  rateInName,
  sizeInName,
} from '../../../src/tools/raw/file-names.js';
import { formatNamed, whyNoFormat } from '../../../src/tools/raw/format-names.js';

test.each([
  ['nV12', { format: 'NV12' }],
  ['yuv420p', { format: 'I420' }],
  ['YUYV422', { format: 'YUY2' }],
  ['p010le', { format: 'P010' }],
  ['yuva444p10', { format: 'I444AP10' }],
  ['yuvj420p', { format: 'I420', fullRange: true }],
  ['gray', { format: 'I400', fullRange: true }],
  ['p010be', { format: 'p010be' }],
  ['gray9le', { format: 'gray9le', fullRange: true }],
  ['rgb8', { format: 'rgb8' }],
  ['RGB8', undefined],
  ['constructor', undefined],
])('the format %s', (name, expected) => {
  expect(formatNamed(name)).toEqual(expected);
});

test.each([
  ['clip_4000X1824.NV21', 'NV21', 4000, 1824],
  ['foreman_cif.yuv', 'I420', 352, 288],
  ['akiyo_qcif.YUV', 'I420', 176, 144],
  ['640x480_nv12/park_joy_1080p50.yuv', 'I420', 1920, 1080],
  ['cam-1280x720-yuyv422.raw', 'YUY2', 1280, 720],
  ['out_8x8.nv12.yuv', 'NV12', 8, 8],
  ['Beauty_1920x1080_120fps_444_10bit_YUV.yuv', 'I444P10', 1920, 1080],
  ['gray_rgb_frame_422_8x8.yuv', 'I420', 8, 8],
  ['pacific.bin', undefined, undefined, undefined],
])('%s is %s %s×%s', (name, format, width, height) => {
  const size = sizeInName(name);
  expect([formatInName(name)?.format, size?.width, size?.height]).toEqual([format, width, height]);
});

test.each([
  ['frame-%04d.png', 'frame-0012.png'],
  ['5%d/%d.png', '5%d/12.png'],
  ['100%%-%03d.png', '100%-012.png'],
  ['100%.png', undefined],
  ['50%done.png', undefined],
  ['my%20dog.png', undefined],
])('frame 12 of %s is %s', (pattern, expected) => {
  const sequence = sequenceOf(pattern);
  expect(sequence && pathAt(sequence, 12)).toBe(expected);
});

test("suggests a decoder's padded height", () => {
  const advice = fileLengthAdvice(1920 * 1088 * 1.5 * 7, {
    format: 'I420',
    width: 1920,
    height: 1080,
  });
  expect(advice).toContain('--size 1920x1088 (7 frames)');
});

test.each([
  ['YU12', 'I420'],
  ['2vuy', 'UYVY'],
  ['yuvs', 'YUY2'],
  ['GREY', 'I400'],
  ['Y800', 'I400'],
  ['420v', 'NV12'],
  ['x420', 'P010'],
  ['XRGB8888', 'BGRX'],
  ['XR24', 'BGRX'],
  ['AB24', 'RGBA'],
  ['BA24', 'ARGB'],
  ['RG24', 'BGR'],
  ['RGBA_8888', 'RGBA'],
  ['RGB_565', 'RGB565'],
  ['DRM_FORMAT_RGBA8888', 'ABGR'],
  ['DRM_FORMAT_RGB888', 'BGR'],
  ['DRM_FORMAT_NV12', 'NV12'],
  ['HAL_PIXEL_FORMAT_RGB_888', 'RGB'],
  ['HAL_PIXEL_FORMAT_YCrCb_420_SP', 'NV21'],
  ['V4L2_PIX_FMT_ABGR32', 'BGRA'],
  ['V4L2_PIX_FMT_RGB565X', 'RGB565BE'],
  ['kCVPixelFormatType_32BGRA', 'BGRA'],
  ['kCVPixelFormatType_422YpCbCr8', 'UYVY'],
  ['XRGB2101010', 'X2RGB10'],
  ['0rgb', 'XRGB'],
  ['gbrp10le', 'GBRP10'],
  ['x2bgr10le', 'X2BGR10'],
  ['V210', 'v210'],
])('the spelling %s is %s', (name, format) => {
  expect(formatNamed(name)?.format).toBe(format);
});

test.each([
  ['RGB888', 'DRM'],
  ['ARGB_8888', 'Android'],
  ['RGBA8888', 'ABGR'],
  ['RGB32', 'order'],
  ['YUV_420_888', 'NV21'],
  ['yuv422', 'YUY2'],
  ['I42010BE', 'big-endian'],
  ['yvu411p', 'subsampling'],
  ['SRGGB10', 'Bayer'],
  ['V4L2_PIX_FMT_HM12', 'supported'],
])('the spelling %s is refused, with a word on %s', (name, reason) => {
  expect(formatNamed(name)).toBeUndefined();
  expect(whyNoFormat(name)).toContain(reason);
});

test.each([
  ['A_64x64_30_10b_709_420.yuv', 'I420P10'],
  ['c_64x48_yuv420p_10bit.yuv', 'I420P10'],
  ['c_64x48_yuv422p10bit.yuv', 'I422P10'],
  ['c_444_12-bit.yuv', 'I444P12'],
  ['c_420p10le.yuv', 'I420P10'],
  ['c_64x48_P444.yuv', 'I444'],
  ['c_64x48_422.yuv', 'I422'],
  ['c_4:2:2.yuv', 'I422'],
  ['c_yuv422.yuv', 'I422'],
  ['c_yuv400_10bit.yuv', 'I400P10'],
  ['s_64x64_yuv420sp.yuv', 'NV12'],
  ['s_YUV_420_SP.yuv', 'NV12'],
  ['s_640x480yuyv.yuv', 'YUY2'],
  ['s_yuv422_uyvy.yuv', 'UYVY'],
  ['s_nv21_yuv420.yuv', 'NV21'],
  ['s_yuv420.raw', 'I420'],
  ['o_v210.yuv', 'v210'],
  ['g_64x64_gray.yuv', 'I400'],
  ['g_64x64_gray_16bit.raw', 'I400P16'],
  ['a_rgb565.rgb', 'RGB565'],
  ['a_rgb565_be.bin', 'RGB565BE'],
  ['a_16bit.rgba', 'RGBA64'],
  ['a_gbrp_10bit.raw', 'GBRP10'],
  ['a_DRM_FORMAT_RGB888.bin', 'BGR'],
  ['a_RGBA_8888.bin', 'RGBA'],
  ['a_24bit.rgb', 'RGB'],
  ['a_rgb888.rgb', 'RGB'],
  ['a_yuyv_16bit.yuv', 'YUY2'],
  ['a_12bpp.yuv', 'I420'],
  ['a_p010_10bit.yuv', 'P010'],
  ['a_yuv420p10le_16bit.yuv', 'I420P10'],
  ['a_420_10bit.rgb', 'RGB'],
  ['a_yuv411p.nv12', 'NV12'],
  ['x_411_8bit.yuv', 'yuv411p'],
  ['x_yuv420p10be.yuv', 'yuv420p10be'],
  ['a_10bit_to_nv12.yuv', 'NV12'],
  ['a_from_bgra.yuv', 'I420'],
  ['frame_64x64_422.yuv', 'I420'],
  ['tile_x8_y16_64x64.yuv', 'I420'],
  ['packed_hall_cif_400.yuv', 'I420'],
  ['grey_cat_cif.yuv', 'I420'],
  ['scene_2b_42010.yuv', 'I420'],
  ['previewNV21_64x64.yuv', 'NV21'],
  ['NV21Data_64x64.yuv', 'NV21'],
  ['camyuyv.yuv', 'YUY2'],
  ['outYUV444P10LE.yuv', 'I444P10'],
  ['testP010.yuv', 'P010'],
  ['a_NV_21.yuv', 'NV21'],
  ['a_420sp_vu.yuv', 'NV21'],
  ['a_10b444.yuv', 'I444P10'],
  ['a_j444.yuv', 'I444'],
  ['a_i212.yuv', 'I422P12'],
  ['clip010_conv12_w640_h420.yuv', 'I420'],
])('the name %s states %s', (name, format) => {
  expect([formatInName(name)?.format, formatProblemInName(name)]).toEqual([format, undefined]);
});

test.each([
  ['x_64x64_yvu411p.yuv', 'yvu411p'],
  ['16bit.rgb', '16bit'],
  ['x_14bit.yuv', '14bit'],
  ['x_420_10bit_be.yuv', 'be'],
  ['x_rgb8.raw', 'rgb8'],
  ['x_nv12_10bit.yuv', '10bit'],
  ['x_yuv420p10le_8bit.yuv', '8bit'],
  ['x_nv12_yuv422.yuv', 'nv12'],
  ['x_nv12_tiled.yuv', 'tiled'],
  ['x_rgb_planar.raw', 'planar'],
  ['x_yuv422_packed.yuv', 'yuv422packed'],
  ['x_rgb24.yuv', 'rgb24'],
  ['x_bgr24.rgb', 'bgr24'],
  ['x_y410.yuv', 'y410'],
  ['x_ARGB_8888.raw', 'argb_8888'],
  ['x_yuv422.raw', 'yuv422'],
  ['x.nv15', 'nv15'],
  ['x_422_packed.yuv', '422packed'],
  ['x_h444.yuv', 'h444'],
  ['x_r210.rgb', 'r210'],
  ['x_2x2_f32.rgb', 'f32'],
])('the name %s is refused for "%s"', (name, word) => {
  expect(formatInName(name)).toBeUndefined();
  expect(formatProblemInName(name)).toContain(`"${word}"`);
});

test.each([
  ['A_64x64_30_10b_709_420.yuv', 'bt709', undefined],
  ['a_BT.709_full.yuv', 'bt709', true],
  ['a_rec2020_limited.yuv', 'bt2020', false],
  ['a_nv12_full-range.yuv', undefined, true],
  ['a_64x64_10b_pq_709_ct2020_420.yuv', 'bt2020', undefined],
  ['trip_2020_64x64_10bit.yuv', undefined, undefined],
  ['frame_64x64_709.yuv', undefined, undefined],
  ['full_match_nv12_full_hd.yuv', undefined, undefined],
])('the name %s has matrix %s, full range %s', (name, matrix, fullRange) => {
  expect(colorsInName(name)).toEqual({ matrix, fullRange, problems: {} });
});

test('colours that conflict or are not supported are problems', () => {
  expect(colorsInName('a_bt601_bt709.yuv').problems.matrix).toContain('bt601 and bt709');
  expect(colorsInName('a_ycgco.yuv').problems.matrix).toContain('"ycgco"');
  expect(colorsInName('a_fullrange_limited.yuv').problems.range).toContain('both');
});

test.each([
  ['a_160x96_6fps.yuv', 6],
  ['a_29.97fps.yuv', 29.97],
  ['a_5994fps.yuv', 59.94],
  ['a_29_97fps.yuv', 29.97],
  ['a_30_fps.yuv', 30],
  ['a_fps30.yuv', 30],
  ['a_60Hz.yuv', 60],
  ['park_joy_1080p50.yuv', 50],
  ['a_1920x1080_50.yuv', 50],
  ['a_1920x1080_60p_10bit.yuv', 60],
  ['a_64x64_7.yuv', undefined],
  ['frame_64x64_30.yuv', undefined],
  ['fps_64x64.yuv', undefined],
])('the name %s has rate %s', (name, rate) => {
  expect(rateInName(name)).toBe(rate);
});
