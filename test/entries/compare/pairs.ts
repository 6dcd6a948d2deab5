import { formatOf, gridSize, pack } from '../../oracle/formats.js';
import { noise } from '../../support/noise.js';

/** Waves with grain, each channel at its own strength. Other seeds give the same waves. */
export function grainy(format, width, height, seed) {
  const layout = formatOf(format);
  const values = [...'YUVRGBAX'].flatMap((letter, index) => {
    if (!layout.channels[letter]) return [];
    const [columns, rows] = gridSize(layout, letter, width, height);
    const top = 2 ** layout.channels[letter].bits - 1;
    const samples = Array.from(noise(columns * rows, 7 * seed + index), (byte, at) => {
      const wave = 0.5 + 0.5 * Math.sin((at % columns) / 5 + Math.floor(at / columns) / 3 + index);
      const share = wave + ((byte - 128) * (index + 2)) / 3000;
      return Math.round(top * Math.min(Math.max(share, 0), 1));
    });
    return [[letter, samples]];
  });
  return { format, width, height, data: pack(format, width, height, Object.fromEntries(values)) };
}

export function grainyPair(format, width, height) {
  return [1, 2].map((seed) => grainy(format, width, height, seed));
}
