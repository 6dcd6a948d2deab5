import { createPool } from '../built.js';
import { sourceOf, type Task } from '../job.js';
import { type Contender, race } from '../measure.js';
import { checked, copying, zeroCopy } from '../ours.js';
import { plainCopy } from '../peers.js';
import type { Size } from '../pictures.js';
import type { Table } from '../report.js';

export const HEADLINE_PAIRS: Task[] = [
  { from: 'RGBA', to: 'I420' },
  { from: 'I420', to: 'RGBA' },
];

const TINY: Size = { width: 16, height: 16 };
export const FULL_HD: Size = { width: 1920, height: 1080 };
export const FOUR_K: Size = { width: 3840, height: 2160 };
export const EIGHT_K: Size = { width: 7680, height: 4320 };

/** Calls in each sample of a tiny frame, which is quicker than the clock is fine. */
const BATCH = 100;

function batched(contender: Contender): Contender {
  const run = (): void => {
    for (let call = 0; call < BATCH; call++) contender.run();
  };
  return { ...contender, run };
}

async function tinyFrames(): Promise<Table> {
  const rows = [];
  for (const pair of HEADLINE_PAIRS) {
    const job = { ...pair, size: TINY };
    const contenders = [copying('convert', job), copying('converter', job, true)].map(batched);
    const [oneOff, planned] = (await race(contenders, { rounds: 11, time: 20 })).map(
      ({ ms }) => (1000 * ms) / BATCH,
    );
    rows.push({
      pair: `${pair.from} → ${pair.to}`,
      'convert() µs': oneOff,
      'converter.convert() µs': planned,
      ratio: oneOff / planned,
    });
  }
  return { title: 'A 16×16 frame', rows };
}

async function largeFrames(): Promise<Table> {
  const contendersAt = (size: Size): Contender[] => [
    ...HEADLINE_PAIRS.flatMap((pair) => [
      zeroCopy(`${pair.from} → ${pair.to}, zero copy`, { ...pair, size }),
      copying(`${pair.from} → ${pair.to}, convert()`, { ...pair, size }),
    ]),
    plainCopy(size),
  ];
  const small = contendersAt(FULL_HD);
  const large = contendersAt(EIGHT_K).map((contender) => ({
    ...contender,
    name: `8K ${contender.name}`,
  }));
  const timings = await race([...small, ...large], { rounds: 7, time: 20 });
  const rows = small.map(({ name }, index) => {
    const [near, far] = [timings[index].ms, timings[small.length + index].ms];
    return { what: name, '1080p ms': near, '8K ms': far, 'growth per pixel': far / 16 / near };
  });
  return { title: '8K beside 1080p', rows };
}

export async function sizesSuite(): Promise<Table[]> {
  return [await tinyFrames(), await largeFrames()];
}

export async function threadsSuite(): Promise<Table> {
  const pool = await createPool({ threads: 2 });
  const rows = [];
  for (const pair of HEADLINE_PAIRS) {
    const job = { ...pair, size: FOUR_K };
    const converter = await pool.createConverter({ format: job.from, ...job.size }, job.to);
    converter.input.data.set(sourceOf(job).data);
    const pooled = {
      name: 'two',
      run: converter.run,
      isAsync: true,
      check: () => checked(job, converter.output.data),
    };
    const [one, two] = await race([zeroCopy('one', job), pooled], { rounds: 21, time: 50 });
    rows.push({
      pair: `${pair.from} → ${pair.to}`,
      'one thread ms': one.ms,
      'two threads ms': two.ms,
      'speed-up': one.ms / two.ms,
    });
  }
  await pool.close();
  return { title: 'Threads, 3840×2160', rows };
}
