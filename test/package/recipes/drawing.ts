import { expect } from 'vitest';
import { oracleConvert } from '../../oracle/convert.js';
import { solid } from '../../support/frames.js';
import { inChromium, inNode, near } from './runners.js';

const BROWN = [200, 100, 50];
const BLUE = [20, 60, 220];

/** A flat frame whose bytes can cross to another process. */
function flat(rgb, format, width, height, matrix?) {
  const shape = { format, width, height, colorSpace: { matrix } };
  return { ...shape, data: [...oracleConvert(solid('RGB', rgb, width, height), shape)] };
}

function codesOf(rgb) {
  return flat(rgb, 'I444', 1, 1, 'bt709').data;
}

export const DRAWING_RUNS = {
  'A watermark'(heading) {
    const use = async (recipe, frames) => {
      const [frame, logo] = frames.map((one) => ({ ...one, data: Uint8Array.from(one.data) }));
      return [...recipe.watermark(frame, logo).data];
    };
    const logo = solid('RGBA', [255, 255, 255, 128], 16, 8);
    const frames = [flat([0, 0, 0], 'I420', 64, 30), { ...logo, data: [...logo.data] }];
    // Halved to 8×4, and one pixel from the top right corner.
    const marked = frames[0].data.map((code, at) => {
      const [x, y] = [at % 64, at >> 6];
      return x >= 55 && x < 63 && y >= 1 && y < 5 ? 16 + 219 * 0.8 * (128 / 255) : code;
    });
    expect(inNode(heading, use, frames)).toEqual(near(marked, 1));
  },

  "A recorder's grid"(heading) {
    const use = async (recipe, frames) => {
      const callers = frames.map((one) => ({ ...one, data: Uint8Array.from(one.data) }));
      const compose = recipe.createGrid(4, 4);
      compose([...callers, callers[0]]);
      const { data } = compose(callers);
      return [0, 2, 8, 10].map((luma, tile) => [data[luma], data[16 + tile], data[20 + tile]]);
    };
    const callers = [
      flat(BROWN, 'I420', 16, 12, 'smpte170m'),
      flat(BLUE, 'NV12', 6, 10, 'bt709'),
      flat(BROWN, 'BGRA', 3, 3),
    ];
    // The fourth caller has left.
    const tiles = [BROWN, BLUE, BROWN, [0, 0, 0]].map((rgb) => near(codesOf(rgb), 1));
    expect(inNode(heading, use, callers)).toEqual(tiles);
  },

  'A shared screen'(heading) {
    const use = async (recipe) => {
      const paint = recipe.createScreenShare();
      const [size, caret] = [
        { width: 16, height: 4 },
        { x: 11, y: 1, width: 1, height: 1 },
      ];
      const screen = new Uint8Array(4 * 16 * 4).fill(255);
      paint(screen, size, []);
      return [0, 255].map((code) => [...paint(screen.fill(code, 108, 110), size, caret).data]);
    };
    const [white, red] = [
      [255, 255, 255],
      [255, 0, 0],
    ];
    const typed = solid('RGB', white, 16, 4);
    typed.data.set(red, 3 * 27);
    const shape = { format: 'I420', colorSpace: { matrix: 'bt709' } };
    expect(inNode(heading, use)).toEqual([
      near([...oracleConvert(typed, shape)], 1),
      flat(white, 'I420', 16, 4, 'bt709').data,
    ]);
  },

  'A round camera on a recording'(heading) {
    const use = async (recipe, frames) => {
      const [screen, camera] = frames.map((one) => ({ ...one, data: Uint8Array.from(one.data) }));
      const { data } = recipe.addCamera(screen, camera);
      // The square is 16 pixels from (4, 44): its middle, and its corner.
      return [data[52 * 64 + 12], data[44 * 64 + 4]];
    };
    const frames = [flat(BLUE, 'I420', 64, 64, 'bt709'), flat(BROWN, 'NV12', 32, 24, 'bt709')];
    expect(inNode(heading, use, frames)).toEqual([codesOf(BROWN)[0], codesOf(BLUE)[0]]);
  },

  async 'A virtual background'(heading) {
    const use = async ([camera, backdrop]) => {
      const init = { format: 'I420', codedWidth: 16, codedHeight: 8, timestamp: 40 };
      const videoFrame = new VideoFrame(Uint8Array.from(camera.data), init);
      const person = { data: Float32Array.of(1, 1, 0, 0), width: 4, height: 1 };
      const picture = { ...backdrop, data: Uint8Array.from(backdrop.data) };
      const result = await recipe.replaceBackground(videoFrame, person, picture);
      const data = new Uint8Array(result.allocationSize());
      await result.copyTo(data);
      const at = (x) => [data[x], data[128 + (x >> 1)], data[160 + (x >> 1)]];
      return [result.timestamp, result.colorSpace.matrix, at(0), at(15)];
    };
    const frames = [flat(BROWN, 'I420', 16, 8, 'bt709'), flat(BLUE, 'RGB', 5, 5)];
    expect(await inChromium(heading, use, frames)).toEqual([
      40,
      'bt709',
      codesOf(BROWN),
      near(codesOf(BLUE), 1),
    ]);

    // Rows are 200 and 240 in turn where the person is, and 40 and 80 behind.
    const blurred = async () => {
      const data = new Uint8Array(64 * 240 * 1.5).map((_, at) =>
        at < 64 * 240 ? (at % 64 < 32 ? 200 : 40) + (at & 64 ? 40 : 0) : 128,
      );
      const init = { format: 'I420', codedWidth: 64, codedHeight: 240, timestamp: 40 };
      const shares = new Float32Array(64).fill(1, 0, 32);
      const person = { data: shares, width: 64, height: 1 };
      await (await recipe.replaceBackground(new VideoFrame(data, init), person)).copyTo(data);
      return [100, 101].map((y) => [data[64 * y + 31], data[64 * y + 32]]);
    };
    expect(await inChromium(heading, blurred, [])).toEqual([
      [200, 60],
      [240, 60],
    ]);
  },
};
