// The picture that is timed: a few rows, which repeat down the frame.

export const TILE_ROWS = 8;

export interface Tile {
  format: 'RGBA64';
  width: number;
  height: number;
  data: Uint8Array;
}

/** For red, green, blue and alpha: the pixels to a radian of the channel's wave. */
const WAVE_SCALES = [61, 97, 43, 151];

/** Colour gradients with grain, like a photograph. Pure noise would punish code that branches. */
export function tileOf(width: number): Tile {
  const samples = new Uint16Array(4 * width * TILE_ROWS);
  let state = 1997;
  WAVE_SCALES.forEach((scale, channel) => {
    for (let at = 0; at < width * TILE_ROWS; at++) {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      const wave = Math.sin((at % width) / scale + Math.floor(at / width) / 9);
      samples[4 * at + channel] = Math.round(32768 + 28000 * wave + (state >>> 20) - 2048);
    }
  });
  return { format: 'RGBA64', width, height: TILE_ROWS, data: new Uint8Array(samples.buffer) };
}
