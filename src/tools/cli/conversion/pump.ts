// Moves frames from a clip to a sink, in order, with no copy in between.

import { setImmediate } from 'node:timers/promises';
import type { Converter } from '../../../engine/converter.js';
import type { Frame } from '../../../types/frames.js';
import type { Clip } from '../input/clip.js';
import { awaitedLater } from '../ordering.js';
import type { Sink } from '../output/sink.js';

export type FrameConverter = Pick<Converter, 'input' | 'run'>;

export interface Pump {
  clip: Pick<Clip, 'read' | 'readsOverlap'>;
  /**
   * Two or more, which take turns. While one converts, the inputs of the others are being read and
   * their outputs encoded and written, so their number bounds the frames that are in memory.
   */
  converters: FrameConverter[];
  /** Runs on each input frame before it is converted. */
  prepare?: (frame: Frame) => void;
  sink: Sink;
  /** The index of the clip's next frame, and the most frames to take. */
  first: number;
  most: number;
  onFrame(done: number): void;
}

/** Returns the number of frames written. If a frame fails, all before it are written and none after. */
export async function pump(job: Pump): Promise<number> {
  const { clip, converters, prepare, sink, first, most, onFrame } = job;
  const converterOf = (turn: number): FrameConverter => converters[turn % converters.length];
  const read = async (turn: number): Promise<string[] | undefined> =>
    turn < most ? clip.read(converterOf(turn).input.data) : undefined;

  const ahead = clip.readsOverlap ? converters.length - 1 : 1;
  const reads = Array.from({ length: ahead }, (_, turn) => awaitedLater(read(turn)));
  const writes: Promise<void>[] = [];
  let lastWrite = Promise.resolve();
  try {
    for (let turn = 0; ; turn++) {
      const reading = reads.shift();
      // A failed write ends the run at once, even while a live input is silent.
      const parameters = await Promise.race([reading, lastWrite.then(() => reading)]);
      if (!parameters) return turn;
      reads.push(awaitedLater(read(turn + ahead)));
      // Lets that read get under way before the conversion holds this thread.
      await setImmediate();
      // This converter's previous output must be written before it is replaced.
      if (writes.length === converters.length) await writes.shift();
      const converter = converterOf(turn);
      prepare?.(converter.input);
      const frame = converter.run();
      const encoding = awaitedLater(sink.encode(frame, first + turn));
      lastWrite = lastWrite.then(async () => {
        await sink.write({ frame, index: first + turn, parameters, bytes: await encoding });
        onFrame(turn + 1);
      });
      writes.push(awaitedLater(lastWrite));
    }
  } finally {
    await lastWrite;
  }
}
