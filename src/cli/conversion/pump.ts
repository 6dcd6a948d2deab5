// Moves frames from a clip to a sink, with no copy in between.

import { setImmediate } from 'node:timers/promises';
import type { Converter } from '../../engine/converter.js';
import type { Frame } from '../../types/frames.js';
import type { Clip } from '../input/clip.js';
import type { Sink } from '../output/sink.js';

export type FrameConverter = Pick<Converter, 'input' | 'run'>;

export interface Pump {
  clip: Clip;
  /** Two converters take turns, so that reading, converting and writing overlap. */
  converters: [FrameConverter, FrameConverter];
  /** Runs on each input frame before it is converted. */
  prepare?: (frame: Frame) => void;
  sink: Sink;
  /** The index of the clip's next frame, and the most frames to take. */
  first: number;
  most: number;
  onFrame(done: number): void;
}

/** A promise that is awaited later must not count as an unhandled rejection meanwhile. */
function awaitedLater<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => {});
  return promise;
}

/** Returns the number of frames written. */
export async function pump(job: Pump): Promise<number> {
  const { clip, converters, prepare, sink, first, most, onFrame } = job;
  const read = async (turn: number): Promise<string[] | undefined> =>
    turn < most ? clip.read(converters[turn % 2].input.data) : undefined;

  let reading = read(0);
  let writing = Promise.resolve();
  try {
    for (let turn = 0; ; turn++) {
      // A failed write ends the run at once, even while a live input is silent.
      const parameters = await Promise.race([reading, writing.then(() => reading)]);
      if (!parameters) return turn;
      reading = awaitedLater(read(turn + 1));
      // Lets that read get under way before the conversion holds this thread.
      await setImmediate();
      const converter = converters[turn % 2];
      prepare?.(converter.input);
      const frame = converter.run();
      await writing;
      writing = awaitedLater(sink(frame, first + turn, parameters).then(() => onFrame(turn + 1)));
    }
  } finally {
    await writing;
  }
}
