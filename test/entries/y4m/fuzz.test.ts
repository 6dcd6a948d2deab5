import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readY4m, writeY4m } from '../../../src/entries/y4m/index.js';
import { LumachromaError } from '../../../src/index.js';
import { tightBytes } from '../../oracle/formats.js';
import { noiseFrame } from '../../support/frames.js';
import { chunked, collect } from '../stream/chunks.js';
import { TAGS, y4mBytes } from './bytes.js';

const side = fc.integer({ min: 1, max: 6 });
const chunkSizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1, maxLength: 5 });

const clips = fc
  .tuple(
    fc.constantFrom(...TAGS),
    side,
    side,
    fc.constantFrom('', ' F24:1 It A4:3', ' Ip XCOLORRANGE=FULL XA=b'),
    fc.constantFrom('FRAME', 'FRAME Xa=1 Xb'),
    fc.integer({ min: 1, max: 3 }),
  )
  .map(([[tag, format], width, height, rest, line, count]) => {
    const payloads = [1, 2, 3].slice(0, count).map((seed) => {
      const { data } = noiseFrame(format, width, height, seed);
      // Samples over range would be clamped on the way out.
      return /P1|le$/.test(format) ? data.map((byte, at) => (at % 2 ? byte & 1 : byte)) : data;
    });
    const bytes = y4mBytes(`W${width} H${height} C${tag}${rest}`, payloads, line);
    return { bytes, payloads, frameBytes: line.length + 1 + payloads[0].length };
  });

/** Any input gives frames of the stated size, or an error of ours. */
async function expectFramesOrRefusal(chunks) {
  let frames = [];
  try {
    frames = await collect(await readY4m(chunks));
  } catch (error) {
    expect(error).toBeInstanceOf(LumachromaError);
  }
  for (const { format, width, height, data } of frames) {
    expect(data.length).toBe(tightBytes(format, width, height));
  }
}

function check(runs, ...parts) {
  return fc.assert(fc.asyncProperty(...parts), { seed: 4, numRuns: runs });
}

test('a clip survives any chunking, and being written and read again', () =>
  check(150, clips, chunkSizes, async ({ bytes, payloads }, sizes) => {
    const clip = await readY4m(chunked(bytes, sizes));
    const frames = await collect(clip);
    expect(frames.map((frame) => frame.data)).toEqual(payloads);
    const again = await readY4m(writeY4m(frames, clip.header));
    const frameRate = clip.header.frameRate ?? { numerator: 25, denominator: 1 };
    expect(again.header).toEqual({ ...clip.header, frameRate });
    expect(await collect(again)).toEqual(frames);
  }));

test('a cut anywhere but between frames names the frame', () =>
  check(300, clips, fc.nat(), async ({ bytes, payloads, frameBytes }, position) => {
    const kept = position % (payloads.length * frameBytes);
    const cut = bytes.subarray(0, bytes.indexOf('\n') + 1 + kept);
    const whole = Math.floor(kept / frameBytes);
    const reading = collect(await readY4m(cut));
    if (kept % frameBytes === 0) return void expect(await reading).toHaveLength(whole);
    await expect(reading).rejects.toMatchObject({
      code: 'TRUNCATED_STREAM',
      message: expect.stringContaining(`frame ${whole} `),
    });
  }));

test('damaged bytes never crash the reader', () => {
  const edits = fc.array(fc.tuple(fc.nat(80), fc.nat(3), fc.uint8Array({ maxLength: 2 })), {
    maxLength: 4,
  });
  return check(1000, clips, edits, chunkSizes, ({ bytes }, changes, sizes) => {
    const damaged = changes.reduce(
      (all, [at, removed, added]) =>
        Buffer.concat([all.subarray(0, at), added, all.subarray(at + removed)]),
      bytes,
    );
    return expectFramesOrRefusal(chunked(damaged, sizes));
  });
});

test('nor does any mix of tags', () => {
  const value = fc.oneof(
    fc.constantFrom(
      '',
      '0',
      '-1',
      '1e3',
      '2.5',
      '0:0',
      '1:',
      '9'.repeat(400),
      '__proto__',
      'p',
      '444',
    ),
    side.map(String),
    fc.string({ unit: 'binary', maxLength: 4 }),
  );
  const tag = fc.tuple(fc.constantFrom(...'WHCFAIX'), value).map((parts) => parts.join(''));
  return check(1000, fc.array(tag, { maxLength: 4 }), (tags) =>
    expectFramesOrRefusal(y4mBytes(`W1 H1 ${tags.join(' ')}`, [[1, 2, 3]])),
  );
});
