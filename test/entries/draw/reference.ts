// Blending in doubles, on the oracle's grids of codes. The layer itself comes from `convert`.

import type { Mask } from '../../../src/entries/draw/index.js';
import type { ConvertOptions, PixelFormat, Source } from '../../../src/index.js';
import { convert } from '../../../src/index.js';
import { formatOf, unpack } from '../../oracle/formats.js';

export type Picture = Source & { data: Uint8Array };

interface Layer {
  width: number;
  height: number;
  color(letter: string, x: number, y: number): number;
  alpha(x: number, y: number): number;
}

interface Placing {
  x?: number;
  y?: number;
  opacity?: number;
  mask?: Mask | null;
  /** The alpha of a wholly covered pixel. */
  goal?: number;
}

/** A channel's real values, whether the layer touches each, and the codes that were there. */
type Blend = { values: Float64Array; touched: Uint8Array; old: Int32Array };

function maskValue({ data, width, invert }: Mask, column: number, row: number): number {
  const stored = (data as Uint8Array)[row * width + column];
  const share = data instanceof Float32Array ? Math.min(Math.max(stored || 0, 0), 1) : stored / 255;
  return invert ? 1 - share : share;
}

function tapsAt(pixel: number, pixels: number, samples: number): number[][] {
  const place = Math.min(Math.max(((pixel + 0.5) * samples) / pixels - 0.5, 0), samples - 1);
  return [
    [Math.floor(place), 1 - (place % 1)],
    [Math.ceil(place), place % 1],
  ];
}

/** The mask at the centre of a layer's pixel, bilinearly. */
export function maskAt(
  mask: Mask,
  { width, height }: Pick<Layer, 'width' | 'height'>,
  x: number,
  y: number,
): number {
  let sum = 0;
  for (const [row, down] of tapsAt(y, height, mask.height))
    for (const [column, across] of tapsAt(x, width, mask.width))
      sum += down * across * maskValue(mask, column, row);
  return sum;
}

/** No format has alpha beside 16-bit YCbCr, or beside RGB of 10 or 12 bits. */
export function hasAlphaLayer(target: Picture): boolean {
  const { G, Y } = formatOf(target.format).channels;
  return G ? G.bits <= 8 || G.bits === 16 : Y.bits < 16;
}

/** The source as `convert` gives it in the target's colours. Only an opaque one has a `sampling`. */
export function layerOf(
  target: Picture,
  source: Source,
  size: { width?: number; height?: number },
  options: ConvertOptions,
  sampling = '444',
): Layer {
  const { rgb, channels } = formatOf(target.format);
  const { bits } = channels.G ?? channels.Y;
  const suffix = bits > 8 ? `P${bits}` : '';
  const [withAlpha, opaque] = rgb
    ? [bits > 8 ? 'RGBA64' : 'RGBA', bits > 8 ? `GBRP${bits}` : 'RGBX']
    : [`I444A${suffix}`, `I${sampling}${suffix}`];
  const converted = (name: string) => {
    const format = formatOf(name);
    const { colorSpace, chromaLocation }: Partial<Source> = format.rgb === rgb ? target : {};
    const shape = { format: name as PixelFormat, colorSpace, chromaLocation, ...size };
    const { width, height, data } = convert(source, shape, options);
    return { width, height, format, grids: unpack(name, width, height, data) };
  };
  const hasAlpha = 'A' in formatOf(source.format).channels;
  // Colours without alpha will do for a source that is straight and isn't scaled.
  const isWhole = hasAlphaLayer(target);
  const { width, height, format, grids } = converted(hasAlpha && isWhole ? withAlpha : opaque);
  const alpha = hasAlpha && (isWhole ? { format, grids } : converted('RGBA64'));
  return {
    width,
    height,
    color(letter, x, y) {
      const { subX, subY } = 'UV'.includes(letter) ? format : { subX: 1, subY: 1 };
      const grid = grids[letter];
      const code = grid.values[Math.floor(y / subY) * grid.width + Math.floor(x / subX)];
      return bits < 8 ? (code * (2 ** channels[letter].bits - 1)) / 255 : code;
    },
    alpha: (x, y) =>
      alpha ? alpha.grids.A.values[y * width + x] / (2 ** alpha.format.channels.A.bits - 1) : 1,
  };
}

/** Each of the target's channels, once the layer lies on it. */
export function blended(target: Picture, layer: Layer, placing: Placing): Record<string, Blend> {
  const { x = 0, y = 0, opacity = 1, mask, goal = 1 } = placing;
  const { width, height } = target;
  const format = formatOf(target.format);
  const { X: _filler, ...grids } = unpack(target.format, width, height, target.data);
  const coverages = new Float64Array(width * height).map((_, at) => {
    const [column, row] = [(at % width) - x, Math.floor(at / width) - y];
    if (column < 0 || row < 0 || column >= layer.width || row >= layer.height) return 0;
    return layer.alpha(column, row) * opacity * (mask ? maskAt(mask, layer, column, row) : 1);
  });
  const opaque = grids.A && 2 ** format.channels.A.bits - 1;
  const isStraight = grids.A && target.alphaMode !== 'premultiplied';

  const results: Record<string, Blend> = {};
  for (const [letter, grid] of Object.entries(grids)) {
    const [subX, subY] = 'UV'.includes(letter) ? [format.subX, format.subY] : [1, 1];
    const touched = new Uint8Array(grid.values.length);
    const values = Float64Array.from(grid.values, (old, index) => {
      const [left, top] = [(index % grid.width) * subX, Math.floor(index / grid.width) * subY];
      let [weighted, weights, plain, pixels] = [0, 0, 0, 0];
      for (let row = top; row < Math.min(top + subY, height); row++) {
        for (let column = left; column < Math.min(left + subX, width); column++) {
          const at = row * width + column;
          const a = coverages[at];
          const own =
            letter === 'A' ? goal * opaque : a && layer.color(letter, column - x, row - y);
          const behind = isStraight ? (grids.A.values[at] / opaque) * (1 - a) : 0;
          weighted += a * goal * own + behind * old;
          weights += a * goal + behind;
          plain += a * own + (1 - a) * old;
          pixels++;
          if (a > 0) touched[index] = 1;
        }
      }
      return isStraight && letter !== 'A' && weights > 0 ? weighted / weights : plain / pixels;
    });
    results[letter] = { values, touched, old: grid.values };
  }
  return results;
}

/** The largest distance of a frame's samples from the real ones. An untouched one may not move. */
export function largestError(frame: Picture, expected: Record<string, Blend>): number {
  const grids = unpack(frame.format, frame.width, frame.height, frame.data);
  let largest = 0;
  for (const [letter, { values, touched, old }] of Object.entries(expected)) {
    grids[letter].values.forEach((got, index) => {
      const moved = got === old[index] ? 0 : Number.POSITIVE_INFINITY;
      largest = Math.max(largest, touched[index] ? Math.abs(got - values[index]) : moved);
    });
  }
  return largest;
}
