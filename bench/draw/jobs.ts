// What is drawn on a 1080p I420 frame, and what the result should be.

import type { DrawOptions, Mask } from '../../src/entries/draw/index.js';
import type { Rect, Source } from '../../src/index.js';
import { blended, layerOf } from '../../test/entries/draw/reference.js';
import type { Difference, TightFrame } from '../../test/oracle/convert.js';
import { difference } from '../../test/oracle/convert.js';
import { pack } from '../../test/oracle/formats.js';
import { picture, type Size } from '../pictures.js';

export type Picture = TightFrame & Source;

export interface Job {
  name: string;
  source: Picture;
  /** One for each time that the source is drawn. */
  draws: DrawOptions[];
}

export const FRAME: Size = { width: 1920, height: 1080 };
const MASK_SIDE = 256;

export function pictureOf(format: string, size: Size): Picture {
  return picture({ format }, size) as Picture;
}

/** Unlike the pictures that are drawn on it. */
export function backdropOf(size: Size): Picture {
  const frame = pictureOf('I420', size);
  return { ...frame, data: frame.data.map((code) => 256 - code) };
}

/** A person's confidence as a model gives it: a soft blob that is nowhere quite 0 or 1. */
export function personMask(): Mask & { data: Float32Array } {
  const data = new Float32Array(MASK_SIDE * MASK_SIDE).map((_, at) => {
    const distance = Math.hypot((at % MASK_SIDE) - 128, (at / MASK_SIDE - 170) / 1.6);
    return 0.01 + 0.98 / (1 + Math.exp((distance - 70) / 4));
  });
  return { data, width: MASK_SIDE, height: MASK_SIDE };
}

/** Translucent where it `shows`, and transparent elsewhere. */
function overlayOf(shows: (x: number, y: number) => boolean): Picture {
  const frame = pictureOf('RGBA', FRAME);
  for (let at = 0; at < FRAME.width * FRAME.height; at++)
    if (!shows(at % FRAME.width, Math.floor(at / FRAME.width))) frame.data[4 * at + 3] = 0;
  return frame;
}

export function jobsOf(): Job[] {
  const tile = { width: FRAME.width / 2, height: FRAME.height / 2 };
  return [
    {
      name: 'a 200×80 RGBA logo',
      source: pictureOf('RGBA', { width: 200, height: 80 }),
      draws: [{ x: 1680, y: 40 }],
    },
    {
      name: 'I420 through a 256×256 float mask',
      source: pictureOf('I420', FRAME),
      draws: [{ mask: personMask() }],
    },
    { name: 'a translucent RGBA overlay', source: overlayOf(() => true), draws: [{}] },
    {
      name: 'an overlay, a tenth of its rows',
      source: overlayOf((_, y) => y >= 0.9 * FRAME.height),
      draws: [{}],
    },
    {
      name: 'an overlay, a tenth of its columns',
      source: overlayOf((x) => x >= 0.9 * FRAME.width),
      draws: [{}],
    },
    {
      name: 'a grid of four 720p I420 frames',
      source: pictureOf('I420', { width: 1280, height: 720 }),
      draws: [0, 1, 2, 3].map((at) => ({
        ...tile,
        x: (at & 1) * tile.width,
        y: (at >> 1) * tile.height,
      })),
    },
  ];
}

export interface Pan {
  name: string;
  source: Picture;
  options: DrawOptions;
  /** As much of the source as shows at a time. */
  visibleRect: Rect;
}

export function pansOf({ width, height }: Size): Pan[] {
  const length = 16_000;
  const pan = (
    format: string,
    size: Size,
    way: string,
    shown: Size,
    options: DrawOptions,
  ): Pan => ({
    name: `${size.width}×${size.height} ${format}${way}`,
    source: pictureOf(format, size),
    options,
    visibleRect: { x: 0, y: 0, ...shown },
  });
  return [
    pan('I420', { width: length, height }, '', { width, height }, {}),
    pan('RGBA', { width: length, height }, '', { width, height }, {}),
    pan(
      'I420',
      { width: height, height: length },
      ', turned',
      { width: height, height: width },
      { rotate: 90 },
    ),
    pan(
      'I420',
      { width: length, height: 2 * height },
      ', halved',
      { width: 2 * width, height: 2 * height },
      { width: length / 2, height },
    ),
  ];
}

/** The job's result on a backdrop, blended in doubles. */
export function expectedOf(backdrop: Picture, { source, draws }: Job): Picture {
  const frame = { ...backdrop };
  for (const options of draws) {
    const { width, height, rotate } = options;
    const layer = layerOf(frame, source, { width, height }, { fit: 'fill', rotate }, '420');
    const codes = Object.entries(blended(frame, layer, options)).map(([letter, { values }]) => [
      letter,
      values.map(Math.round),
    ]);
    frame.data = pack('I420', frame.width, frame.height, Object.fromEntries(codes));
  }
  return frame;
}

/** Drawing changes its target, so the output that is checked is drawn afresh. */
export function checkOf(
  target: TightFrame,
  backdrop: Picture,
  expected: Picture,
  run: () => void,
): () => Difference {
  return () => {
    target.data.set(backdrop.data);
    run();
    return difference(expected, target.data, expected.data);
  };
}
