import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { oracleConvert } from '../oracle/convert.js';
import { floatFrame } from '../oracle/floats.js';
import { noiseFrame, solid, wordsOf } from '../support/frames.js';
import { run } from './project.js';
import { DRAWING_RUNS } from './recipes/drawing.js';
import { MEDIABUNNY_RUNS } from './recipes/mediabunny.js';
import { MP4_RUNS } from './recipes/mp4.js';
import { NODE_AV_RUNS } from './recipes/node-av.js';
import { inChromium, inNode, near, project, RECIPES } from './recipes/runners.js';
import { TENSOR_RUNS } from './recipes/tensors.js';

const ORANGE = [200, 120, 60, 255];

const RUNS = {
  ...DRAWING_RUNS,
  ...MEDIABUNNY_RUNS,
  ...MP4_RUNS,
  ...NODE_AV_RUNS,
  ...TENSOR_RUNS,

  async WebCodecs(heading) {
    const pixel = await inChromium(
      heading,
      async (data) => {
        const decoded = await new Promise((output, error) => {
          const decoder = new VideoDecoder({ output, error });
          const decode = (chunk, { decoderConfig }) => {
            decoder.configure(decoderConfig);
            decoder.decode(chunk);
          };
          const encoder = new VideoEncoder({ output: decode, error });
          encoder.configure({ codec: 'vp8', width: 16, height: 16 });
          recipe.encodeRgba(encoder, { data, width: 16, height: 16 }, 0);
          encoder.flush().then(() => decoder.flush());
        });
        return [...(await recipe.readDecoded(decoded, 'RGBA')).data.slice(0, 4)];
      },
      solid('RGBA', ORANGE, 16, 16).data,
    );
    expect(pixel).toEqual(near(ORANGE, 4));
  },

  'A WebRTC frame in Node'(heading) {
    const use = async (recipe, pixels, require) => {
      const { RTCVideoSource, RTCVideoSink, i420ToRgba } = require('@roamhq/wrtc').nonstandard;
      const source = new RTCVideoSource();
      const track = source.createTrack();
      const ours = new Promise((resolve) => recipe.receiveRgba(track, resolve));
      const sink = new RTCVideoSink(track);
      const sent = new Promise((resolve) => Object.assign(sink, { onframe: resolve }));
      const theirs = { width: 4, height: 2, data: new Uint8Array(32) };
      recipe.sendRgba(source, { ...theirs, data: Uint8Array.from(pixels) });
      i420ToRgba((await sent).frame, theirs);
      return { ours: [...(await ours).data], theirs: [...theirs.data] };
    };
    const pixels = [...solid('RGBA', ORANGE, 4, 2).data];
    expect(inNode(heading, use, pixels)).toEqual({
      ours: near(pixels, 2),
      theirs: near(pixels, 2),
    });
  },

  'An Android camera frame'(heading) {
    // As most devices lay it out: rows padded to 8 bytes, and V and U as views of one NV21 plane.
    const nv21 = noiseFrame('NV21', 6, 4);
    const use = async (recipe, bytes) => {
      const memory = Uint8Array.from({ length: 46 }, (_, at) => bytes[(at >> 3) * 6 + (at % 8)]);
      const planes = [
        { buffer: memory.subarray(0, 30), rowStride: 8, pixelStride: 1 },
        { buffer: memory.subarray(33, 46), rowStride: 8, pixelStride: 2 },
        { buffer: memory.subarray(32, 45), rowStride: 8, pixelStride: 2 },
      ];
      return [...recipe.cameraImageToRgba({ width: 6, height: 4, planes }).data];
    };
    const rgba = oracleConvert({ ...nv21, colorSpace: { fullRange: true } }, { format: 'RGBA' });
    expect(inNode(heading, use, [...nv21.data])).toEqual(near(rgba, 1));
  },

  "A phone's portrait frame"(heading) {
    // Only the sensor's top left quarter is white.
    const use = async (recipe) => {
      const [width, height] = [64, 48];
      const data = new Uint8Array(width * height * 1.5).fill(128, width * height);
      for (let row = 0; row < height / 2; row++) data.fill(255, row * width, (row + 0.5) * width);
      return [false, true].map((isSelfie) => {
        const frame = recipe.portraitForEncoder({ data, width, height }, 90, isSelfie);
        const corners = [0, 719, 720 * 1279, 720 * 1280 - 1].map((at) => frame.data[at]);
        return [frame.width, frame.height, ...corners];
      });
    };
    expect(inNode(heading, use)).toEqual([
      [720, 1280, 16, 235, 16, 16],
      [720, 1280, 235, 16, 16, 16],
    ]);
  },

  'Simulcast layers'(heading) {
    const use = async (recipe) => {
      const data = Uint8Array.from({ length: 48 }, (_, at) => (at < 32 ? 20 * (at % 8) : 90));
      const full = { format: 'I420', width: 8, height: 4, data, colorSpace: { matrix: 'bt709' } };
      const [, ...layers] = recipe.createSimulcast(8, 4)(full);
      return layers.map((layer) => [layer.colorSpace.matrix, ...layer.data]);
    };
    expect(inNode(heading, use)).toEqual([
      ['bt709', 10, 50, 90, 130, 10, 50, 90, 130, 90, 90, 90, 90],
      ['bt709', 30, 110, 90, 90],
    ]);
  },

  'A thumbnail of an HDR clip'(heading) {
    const grey = 'nullsrc=size=32x16,format=yuv420p10le,geq=721:512:512';
    run(
      project.folder,
      'ffmpeg',
      '-f',
      'lavfi',
      '-i',
      grey,
      '-frames:v',
      '3',
      '-c:v',
      'ffv1',
      'hlg.mkv',
    );
    const use = async (recipe, _, require) => {
      await recipe.writeThumbnail('hlg.mkv', 'thumbnail.jpg', 'arib-std-b67', 4);
      return [...(await require('sharp')('thumbnail.jpg').raw().toBuffer())];
    };
    // HLG's reference white, rolled off.
    expect(inNode(heading, use)).toEqual(near(Array(4 * 2 * 3).fill(229), 1));
  },

  'An HDR screenshot'(heading) {
    // Rows of orange at SDR white, then of 1,000 cd/m², each with a pixel of padding.
    const row = (pixel) => [...Array(16).fill(pixel), [Number.NaN]];
    const rows = [[2.5, 0.54, 0], Array(3).fill(12.5 * (200 / 203))].flatMap((pixel) =>
      Array(16).fill(row(pixel)),
    );
    const use = async (recipe, bytes, require) => {
      const capture = { data: Uint8Array.from(bytes), width: 16, height: 32, stride: 17 * 8 };
      await recipe.saveScreenshot(capture, 'shot');
      const samples = await require('sharp')('shot.jpg').raw().toBuffer();
      return [...samples.subarray(0, 3), ...samples.subarray(-3)];
    };
    const { data } = floatFrame('RGBAF16', rows.flat(), 17);
    expect(inNode(heading, use, [...data])).toEqual(near([255, 128, 0, 255, 255, 255], 3));
    const raw = '-v error -i shot.png -f rawvideo -pix_fmt rgb48le shot.raw';
    run(project.folder, 'ffmpeg', ...raw.split(' '));
    const words = wordsOf(new Uint8Array(readFileSync(join(project.folder, 'shot.raw'))));
    // PQ's signal for 1,000 cd/m² is 0.7518.
    expect(words.slice(-3)).toEqual(near(Array(3).fill(0.7518 * 65_535), 8));
    // A cICP chunk that states BT.2020 and PQ.
    expect(readFileSync(join(project.folder, 'shot.png'), 'latin1')).toContain('cICP\x09\x10');
  },

  'Thumbnails on a server'(heading) {
    const use = async (recipe, _, require) => {
      const sharp = require('sharp');
      // White on the left as stored, so on top once it is turned.
      const upload = await sharp({
        create: { width: 160, height: 200, channels: 3, background: 'white' },
      })
        .extend({ right: 160, background: 'black' })
        .withMetadata({ orientation: 6 })
        .jpeg()
        .toBuffer();
      await recipe.saveThumbnail(upload, 'small.jpg', 16);
      const samples = await sharp('small.jpg').raw().toBuffer();
      return [samples.length, samples[3 * 15], samples[3 * 240]];
    };
    expect(inNode(heading, use)).toEqual([16 * 16 * 3, ...near([255, 0], 4)]);
  },

  'An ffmpeg pipe'(heading) {
    const input = ['-f', 'lavfi', '-i', 'color=0xC8783C:size=16x16,format=rgb24', '-frames:v', '3'];
    const output = ['-vf', 'scale=out_color_matrix=bt709,format=yuv420p10le', '-c:v', 'ffv1'];
    run(project.folder, 'ffmpeg', ...input, ...output, 'clip.mkv');
    const use = async (recipe) => {
      const pixels = [];
      for await (const { data } of recipe.rgbaFramesOf('clip.mkv', 'bt709'))
        pixels.push(...data.slice(0, 4));
      return pixels;
    };
    expect(inNode(heading, use)).toEqual(near(solid('RGBA', ORANGE, 3).data, 2));
  },
};

test.each(Object.keys(RECIPES))('%s', (heading) => RUNS[heading](heading));
