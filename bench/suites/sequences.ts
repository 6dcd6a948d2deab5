// The built command line on sequences of JPEGs, beside ffmpeg. Both may use every core.

import {
  createReadStream,
  createWriteStream,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import sharp from 'sharp';
import { readY4m, writeY4m } from '../../src/entries/y4m/index.js';
import { convert } from '../../src/index.js';
import { compare } from '../built.js';
import { CLI, hasFfmpeg, inTemporaryFolder, medianTimes, peakOf } from '../programs.js';
import type { Row, Table } from '../report.js';

const RAW = { width: 1920, height: 1080, channels: 3 } as const;
const FRAMES = 100;
const PICTURES = 7;
const CHECKED_FRAMES = [0, FRAMES / 2, FRAMES - 1];
const ROUNDS = 3;
/** In dB: below that of ffmpeg's default quality, and far above that between two pictures. */
const LEAST_PSNR = 28;

interface Picture {
  format: 'RGB';
  width: number;
  height: number;
  data: Uint8Array;
}

interface Task {
  name: string;
  input: string;
  output: string;
  /** The flags of each ffmpeg to run. */
  peers: string[][];
  /** Gives the checked frames of an output folder as RGB, and the number of all its frames. */
  readBack(folder: string): Promise<{ frames: Uint8Array[]; count: number }>;
}

/** Waves with grain, which a JPEG needs about as many bytes for as for a photo. */
function pictureOf(turn: number): Picture {
  const { width, height } = RAW;
  const data = new Uint8Array(3 * width * height);
  let [seed, grain] = [turn + 1, 0];
  for (let at = 0; at < data.length; at++) {
    const [pixel, channel] = [Math.floor(at / 3), at % 3];
    if (channel === 0) {
      seed = (seed * 48271) % 0x7fffffff;
      grain = (seed % 13) - 6;
    }
    const phase = (pixel % width) / 40 + pixel / width / 70 + turn + channel;
    data[at] = 128 + 80 * Math.sin(phase) + grain;
  }
  return { format: 'RGB', width, height, data };
}

const FROM_JPEGS: Omit<Task, 'name' | 'input'> = {
  output: 'clip.y4m',
  peers: [['-pix_fmt', 'yuv420p']],
  async readBack(folder) {
    const frames: Uint8Array[] = [];
    let count = 0;
    for await (const frame of await readY4m(createReadStream(join(folder, 'clip.y4m')))) {
      if (CHECKED_FRAMES.includes(count++)) frames.push(convert(frame, 'RGB').data);
    }
    return { frames, count };
  },
};

const TASKS: Task[] = [
  { name: 'MJPEG → Y4M', input: 'clip.mjpeg', ...FROM_JPEGS },
  { name: 'numbered JPEGs → Y4M', input: '%03d.jpg', ...FROM_JPEGS },
  {
    name: 'Y4M → numbered JPEGs',
    input: 'clip.y4m',
    output: '%03d.jpg',
    // ffmpeg's default is 4:2:0 of a low quality. The second is its nearest to ours.
    peers: [[], '-pix_fmt yuvj444p -qmin 1 -q:v 1'.split(' ')],
    async readBack(folder) {
      const names = readdirSync(folder).sort();
      const decoded = CHECKED_FRAMES.map((at) => sharp(join(folder, names[at])).raw().toBuffer());
      return { frames: await Promise.all(decoded), count: names.length };
    },
  },
];

async function writeInputs(folder: string, pictures: Picture[]): Promise<void> {
  const repeated = <Item>(items: Item[]): Item[] =>
    Array.from({ length: FRAMES }, (_, index) => items[index % items.length]);
  const video = repeated(pictures.map((picture) => convert(picture, 'I420')));
  await pipeline(writeY4m(video), createWriteStream(join(folder, 'clip.y4m')));
  const encoded = pictures.map(({ data }) =>
    sharp(data, { raw: RAW }).jpeg({ quality: 85 }).toBuffer(),
  );
  const jpegs = repeated(await Promise.all(encoded));
  await writeFile(join(folder, 'clip.mjpeg'), jpegs);
  for (const [index, jpeg] of jpegs.entries()) {
    await writeFile(join(folder, `${String(index).padStart(3, '0')}.jpg`), jpeg);
  }
}

async function checkOutput(task: Task, folder: string, pictures: Picture[]): Promise<void> {
  const { frames, count } = await task.readBack(folder);
  if (count !== FRAMES) throw new Error(`${task.name} gave ${count} frames`);
  for (const [turn, index] of CHECKED_FRAMES.entries()) {
    const picture = pictures[index % PICTURES];
    if (compare(picture, { ...picture, data: frames[turn] }).psnr < LEAST_PSNR)
      throw new Error(`Frame ${index} of ${task.name} is wrong`);
  }
}

async function rowsOf(task: Task, folder: string, pictures: Picture[]): Promise<Row[]> {
  const results = join(folder, 'results');
  const emptyResults = (): void => {
    rmSync(results, { recursive: true, force: true });
    mkdirSync(results);
  };
  const [input, output] = [join(folder, task.input), join(results, task.output)];
  const peers = hasFfmpeg() ? task.peers : [];
  const tools = ['lumachroma', ...peers.map((flags) => ['ffmpeg', ...flags].join(' '))];
  const commands = [
    [process.execPath, CLI, 'convert', input, output, '--quiet'],
    ...peers.map((flags) => ['ffmpeg', '-v', 'error', '-i', input, ...flags, output]),
  ];
  emptyResults();
  const peak = await peakOf(commands[0]);
  emptyResults();
  const bytes: number[] = [];
  const times = await medianTimes(commands, ROUNDS, async (index) => {
    await checkOutput(task, results, pictures);
    bytes[index] = readdirSync(results).reduce(
      (sum, name) => sum + statSync(join(results, name)).size,
      0,
    );
    emptyResults();
  });
  return tools.map((tool, index) => ({
    task: task.name,
    tool,
    ms: times[index],
    'our time ÷ its': index ? times[0] / times[index] : undefined,
    'output MB': bytes[index] / 1e6,
    'peak MB': index ? undefined : peak,
  }));
}

/** Times are medians of interleaved rounds, start-up included. Needs `npm run build` first. */
export function sequencesSuite(): Promise<Table> {
  return inTemporaryFolder(async (folder) => {
    const pictures = Array.from({ length: PICTURES }, (_, turn) => pictureOf(turn));
    await writeInputs(folder, pictures);
    const rows: Row[] = [];
    for (const task of TASKS) rows.push(...(await rowsOf(task, folder, pictures)));
    return { title: `Sequences of ${FRAMES} frames of 1080p`, rows };
  });
}
