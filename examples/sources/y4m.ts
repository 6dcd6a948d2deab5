import { readY4m, type Y4mHeader } from '../../src/entries/y4m/index.js';
import { FRAME_MARK, MAX_LINE_BYTES } from '../../src/entries/y4m/parse.js';
import { type ColorSpaceInit, type Frame, frameSize, LumachromaError } from '../../src/index.js';

const NEWLINE = 10;

export interface IndexedClip {
  header: Y4mHeader;
  count: number;
  notes: string[];
  frameAt(index: number, colorSpace: ColorSpaceInit | null | undefined): Promise<Frame>;
}

/** Where the line that starts at `start` ends. A line that never ends is the reader's to refuse. */
async function endOfLine(file: Blob, start: number): Promise<number> {
  const bytes = new Uint8Array(await file.slice(start, start + MAX_LINE_BYTES).arrayBuffer());
  return start + (bytes.indexOf(NEWLINE) + 1 || bytes.length);
}

/** Where each frame starts, and the last ends. Undefined unless the file is one whole, regular clip. */
async function frameStarts(file: Blob, header: Y4mHeader): Promise<number[] | undefined> {
  const starts = [await endOfLine(file, 0)];
  for (let at = starts[0]; at < file.size; starts.push(at)) {
    if ((await file.slice(at, at + FRAME_MARK.length).text()) !== FRAME_MARK) return undefined;
    at = (await endOfLine(file, at)) + frameSize(header);
  }
  return starts.at(-1) === file.size ? starts : undefined;
}

/** Reads an irregular file through, so that the reader judges it. */
async function survey(file: Blob): Promise<{ count: number; notes: string[] }> {
  const reader = await readY4m(file);
  let count = 0;
  try {
    for await (const _ of reader) count++;
  } catch (error) {
    if (!(error instanceof LumachromaError && error.code === 'TRUNCATED_STREAM')) throw error;
    return { count, notes: [...reader.warnings, `The file is cut off in frame ${count}.`] };
  }
  return { count, notes: [...reader.warnings] };
}

export async function indexY4m(file: File): Promise<IndexedClip> {
  const { header, warnings, cancel } = await readY4m(file);
  await cancel();
  const starts = await frameStarts(file, header);
  const { count, notes } = starts
    ? { count: starts.length - 1, notes: [...warnings] }
    : await survey(file);
  if (count === 0) throw new Error(`${file.name} ends before its first whole frame.`);
  return {
    header,
    count,
    notes,
    async frameAt(index, colorSpace) {
      const parts = starts
        ? [file.slice(0, starts[0]), file.slice(starts[index], starts[index + 1])]
        : [file];
      let skipped = starts ? index : 0;
      for await (const frame of await readY4m(new Blob(parts), { colorSpace })) {
        if (skipped++ === index) return frame;
      }
      throw new Error(`${file.name} changed while it was open.`);
    },
  };
}
