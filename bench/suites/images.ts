// readImage and writeImage on a 12-megapixel JPEG beside sharp alone: CPU, event loop and memory.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import sharp from 'sharp';
import type * as Images from '../../src/entries/sharp/index.js';
import { freed } from '../../src/entries/sharp/pacing/spare-buffers.js';
import type { Frame } from '../../src/index.js';
import { builtEntry, compare, convert } from '../built.js';
import { DEFINE_PEAK, figureOf } from '../fresh-process.js';
import { quantile } from '../measure.js';
import type { Row, Table } from '../report.js';

const { readImage, writeImage }: typeof Images = await import(builtEntry('sharp'));

const PHOTO = { width: 4000, height: 3000 };
const THUMBNAIL = { width: 224, height: 224 };
const ROUNDS = 5;

interface Task<Result = unknown> {
  name: string;
  run(): Promise<Result>;
  isRight(result: Result): boolean | Promise<boolean>;
  peerName: string;
  peer(): Promise<unknown>;
}

/** Enlarged noise, which takes as many bytes as a photo. Its top left corner is white. */
function photo(): Promise<Buffer> {
  const raw = { width: 400, height: 300, channels: 3 } as const;
  let seed = 1;
  const noise = Uint8Array.from({ length: 3 * raw.width * raw.height }, (_, at) => {
    seed = (seed * 48271) % 2147483647;
    return at < 3 * raw.width * 10 ? 255 : 64 + (seed % 128);
  });
  return sharp(noise, { raw }).resize(PHOTO).jpeg({ quality: 90 }).toBuffer();
}

/** The CPU time of all threads, and the longest wait of a 1 ms timer. */
async function costOf(run: () => Promise<unknown>): Promise<{ cpu: number; held: number }> {
  let [last, held] = [performance.now(), 0];
  const timer = setInterval(() => {
    held = Math.max(held, performance.now() - last);
    last = performance.now();
  }, 1);
  const start = process.cpuUsage();
  await run();
  await sleep(2);
  const { user, system } = process.cpuUsage(start);
  clearInterval(timer);
  return { cpu: (user + system) / 1000, held };
}

async function rowOf({ name, run, isRight, peerName, peer }: Task): Promise<Row> {
  if (!(await isRight(await run()))) throw new Error(`${name} gave a wrong picture`);
  await peer();
  const rounds: Record<'cpu' | 'held' | 'peerCpu', number>[] = [];
  for (let round = 0; round < ROUNDS; round++)
    rounds.push({ ...(await costOf(run)), peerCpu: (await costOf(peer)).cpu });
  const [cpu, held, peerCpu] = (['cpu', 'held', 'peerCpu'] as const).map((key) =>
    quantile(
      rounds.map((round) => round[key]),
      0.5,
    ),
  );
  return {
    task: name,
    'CPU ms': cpu,
    'loop held ms': held,
    beside: peerName,
    'its CPU ms': peerCpu,
    ratio: cpu / peerCpu,
  };
}

function readTasks(file: Buffer, whole: Frame): Task<Frame[]>[] {
  const jobs = [
    ['224×224', THUMBNAIL, 1],
    ['1,600 wide', { width: 1600 }, 1],
    ['224×224, eight at once', THUMBNAIL, 8],
  ] as const;
  return [false, true].flatMap((shrinkOnLoad) =>
    jobs.map(([name, size, count]): Task<Frame[]> => {
      const target = { format: 'RGB', ...size } as const;
      const expected = convert(whole, target, { fit: 'cover', precision: 'exact' });
      const together = <Result>(run: () => Promise<Result>): Promise<Result[]> =>
        Promise.all(Array.from({ length: count }, run));
      return {
        name: `readImage to ${name}${shrinkOnLoad ? ', shrinkOnLoad' : ''}`,
        run: () => together(() => readImage(file, target, { fit: 'cover', shrinkOnLoad })),
        isRight: (frames) =>
          frames.every((frame) => compare(frame, expected).psnr >= (shrinkOnLoad ? 40 : Infinity)),
        peerName: shrinkOnLoad ? "sharp's resize" : "sharp's full decode",
        // Left to the garbage collector, sharp's pictures would be freed during one of our rounds.
        peer: () =>
          together(() =>
            (shrinkOnLoad ? sharp(file).resize(size) : sharp(file)).raw().toBuffer().then(freed),
          ),
      };
    }),
  );
}

function writeTask(frame: Frame, path: string): Task {
  const { data } = convert(frame, 'RGB', { precision: 'exact', upsample: 'bilinear' });
  const peer = (): Promise<Buffer> =>
    sharp(data, { raw: { ...PHOTO, channels: 3 } })
      .jpeg({ quality: 95, chromaSubsampling: '4:4:4' })
      .toBuffer();
  return {
    name: `writeImage of ${frame.format} as JPEG`,
    run: () => writeImage(frame, path),
    isRight: async () => readFileSync(path).equals(await peer()),
    peerName: "sharp's encode of RGB",
    peer,
  };
}

function memoryRows(path: string): Row[] {
  const size = JSON.stringify(THUMBNAIL);
  const ours = (shrinkOnLoad: boolean): string =>
    `readImage(path, { format: 'RGB', ...${size} }, { fit: 'cover', shrinkOnLoad: ${shrinkOnLoad} })`;
  const reads = {
    readImage: ours(false),
    'readImage, shrinkOnLoad': ours(true),
    "sharp's resize": `sharp(path).resize(${size}).raw().toBuffer({ resolveWithObject: true })`,
  };
  return Object.entries(reads).map(([name, read]) => ({
    task: name,
    'peak MB': figureOf(
      `${DEFINE_PEAK}
      import sharp from 'sharp';
      const { readImage } = await import(${JSON.stringify(builtEntry('sharp'))});
      const path = ${JSON.stringify(path)};
      const [frame] = await Promise.all(Array.from({ length: 8 }, () => ${read}));
      const figure = peakKiB() * 1.024e-3;`,
      255,
    ),
  }));
}

/** Figures are medians of interleaved rounds, after a first call that is checked and not timed. */
export async function imagesSuite(): Promise<Table[]> {
  const folder = mkdtempSync(join(tmpdir(), 'lumachroma-bench-'));
  try {
    const [file, path] = [await photo(), join(folder, 'photo.jpg')];
    writeFileSync(path, file);
    const whole = convert(
      { format: 'RGB', ...PHOTO, data: await sharp(file).raw().toBuffer() },
      'RGB',
    );
    const writes = (['I420', 'RGBA'] as const).map((format) =>
      writeTask(convert(whole, format), join(folder, 'written.jpg')),
    );
    const rows: Row[] = [];
    for (const task of [...readTasks(file, whole), ...writes]) rows.push(await rowOf(task));
    return [
      { title: 'Image files of 12 megapixels', rows },
      { title: 'Eight thumbnails at once, in a fresh process', rows: memoryRows(path) },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
