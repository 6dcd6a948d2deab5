import { expect } from 'vitest';
import { oracleConvert } from '../../oracle/convert.js';
import { solid } from '../../support/frames.js';
import { redDetector } from './red-detector.js';
import { inChromium, inNode, near } from './runners.js';

const [WIDTH, HEIGHT] = [160, 96];
const RED_BOX = { x: 24, y: 16, width: 40, height: 20 };

const FORMATS = [
  ...['I420', 'I422', 'I444'].flatMap((family) =>
    ['', 'A', 'P10', 'AP10', 'P12'].map((kind) => family + kind),
  ),
  ...['NV12', 'RGBA', 'RGBX', 'BGRA', 'BGRX'],
];

/** What a frame states, and where the box then shows: worked out by hand from WebCodecs. */
const VIEWS = [
  [{}, [24, 16, 40, 20]],
  [{ rotation: 90 }, [60, 24, 20, 40]],
  [{ rotation: 180 }, [96, 60, 40, 20]],
  [{ rotation: 270 }, [16, 96, 20, 40]],
  [{ flip: true }, [96, 16, 40, 20]],
  [{ rotation: 90, flip: true }, [16, 24, 20, 40]],
  [{ visibleRect: { x: 8, y: 4, width: 120, height: 80 } }, [16, 12, 40, 20]],
  [{ visibleRect: { x: 8, y: 4, width: 120, height: 80 }, rotation: 90 }, [48, 16, 20, 40]],
  [{ displayWidth: 240, displayHeight: 96 }, [36, 16, 60, 20]],
];

/** The red box on blue, so that swapped channels find the whole picture. */
function scene() {
  const frame = solid('RGBA', [0, 0, 255, 255], WIDTH, HEIGHT);
  const row = solid('RGBA', [255, 0, 0, 255], RED_BOX.width, 1).data;
  for (let y = RED_BOX.y; y < RED_BOX.y + RED_BOX.height; y++)
    frame.data.set(row, 4 * (y * WIDTH + RED_BOX.x));
  return frame;
}

function bufferOf(format) {
  const colorSpace = /RGB|BGR/.test(format) ? undefined : { matrix: 'bt709', fullRange: false };
  const data = Uint8Array.from(oracleConvert(scene(), { format, colorSpace }));
  return { data, init: { format, colorSpace, codedWidth: WIDTH, codedHeight: HEIGHT } };
}

/** In the page: the box of each frame under each view, by the frame's name. */
async function detectAll({ model, buffers, views, width, height }) {
  const timestamp = 0;
  const frames = Object.fromEntries(
    buffers.map(({ data, init }) => [init.format, new VideoFrame(data, { ...init, timestamp })]),
  );
  frames.decoded = await new Promise((output, error) => {
    const decoder = new VideoDecoder({ output, error });
    const decode = (chunk, { decoderConfig }) => {
      decoder.configure(decoderConfig);
      decoder.decode(chunk);
    };
    const encoder = new VideoEncoder({ output: decode, error });
    encoder.configure({ codec: 'vp8', width, height });
    encoder.encode(frames.I420);
    encoder.flush().then(() => decoder.flush());
  });
  for (const colorType of ['unorm8', 'float16']) {
    const canvas = new OffscreenCanvas(width, height);
    canvas.getContext('2d', { colorType }).drawImage(frames.RGBA, 0, 0);
    frames[`${colorType} canvas`] = new VideoFrame(canvas, { timestamp });
  }

  const detect = await recipe.createDetector(model);
  const boxes = {};
  for (const [name, frame] of Object.entries(frames)) {
    boxes[name] = [];
    for (const view of views) {
      const viewed = new VideoFrame(frame, view);
      const [box] = await detect(viewed);
      viewed.close();
      boxes[name].push([box.x, box.y, box.width, box.height]);
    }
  }
  return { boxes, opaque: Object.keys(frames).filter((name) => frames[name].format === null) };
}

export const TENSOR_RUNS = {
  async 'A VideoFrame into ONNX Runtime'(heading) {
    const { boxes, opaque } = await inChromium(heading, detectAll, {
      model: Uint8Array.from(redDetector(640)),
      buffers: FORMATS.map(bufferOf),
      views: VIEWS.map(([view]) => view),
      width: WIDTH,
      height: HEIGHT,
    });
    expect(opaque).toEqual(['float16 canvas']);
    for (const name of [...FORMATS, 'unorm8 canvas', 'float16 canvas'])
      expect.soft(boxes[name], name).toEqual(VIEWS.map(([, box]) => near(box, 1)));
    // The codec softens each edge by up to a pixel.
    expect(boxes.decoded).toEqual(VIEWS.map(([, box]) => near(box, 2)));
  },

  'A batch of image files'(heading) {
    const use = async (recipe, _, require) => {
      const sharp = require('sharp');
      const plain = (width, height, background) =>
        sharp({ create: { width, height, channels: 3, background } });
      // 'cover' trims the blue sides.
      await plain(40, 20, 'red')
        .extend({ left: 20, right: 20, background: 'blue' })
        .toFile('a.png');
      // White on the left as stored, so on top once it is turned.
      await plain(8, 16, 'white')
        .extend({ right: 8, background: 'black' })
        .withMetadata({ orientation: 6 })
        .toFile('b.jpg');
      await plain(3, 5, '#333').toColourspace('b-w').toFile('c.png');
      const { data, ...rest } = await recipe.readBatch(['a.png', 'b.jpg', 'c.png'], 16);
      // The top right and bottom left of each plane.
      const planes = Array.from({ length: 9 }, (_, plane) => data.subarray(256 * plane));
      return { ...rest, corners: planes.flatMap((plane) => [plane[15], plane[240]]) };
    };
    const [white, black, gray] = [
      [2.2489, 2.4286, 2.64],
      [-2.1179, -2.0357, -1.8044],
      [-1.2445, -1.1429, -0.9156],
    ];
    const red = [white[0], black[1], black[2]];
    const corners = (top, bottom) => top.flatMap((value, plane) => [value, bottom[plane]]);
    expect(inNode(heading, use)).toEqual({
      type: 'float32',
      dims: [3, 3, 16, 16],
      corners: near([...corners(red, red), ...corners(white, black), ...corners(gray, gray)], 1e-4),
    });
  },
};
