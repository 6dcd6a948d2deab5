// From HDR video to sRGB: beside ffmpeg, as a thumbnail, and the time to plan it.

import type { ConvertOptions } from '../../src/index.js';
import { createConverter } from '../built.js';
import { desktopToNv12 } from '../hdr/desktop.js';
import { chainError, ffmpegLack, frameMs, TONE_MAPPING, ZSCALE_ALONE } from '../hdr/ffmpeg.js';
import { checked, type HdrJob, nameOf, optionsOf, sourceDescription } from '../hdr/job.js';
import { planningRow } from '../hdr/planning.js';
import { type Contender, race, summaryOf } from '../measure.js';
import { picture, type Size } from '../pictures.js';
import { errorText, type Row, type Table } from '../report.js';
import { plainConversionAt } from './relative.js';
import { FOUR_K, FULL_HD } from './scaling.js';

const ROUNDS = 3;
const TURN_MS = 10;
const THUMBNAIL: Size = { width: 640, height: 360 };

function jobsOf(precision: HdrJob['precision'], size = FULL_HD, toSize = size): HdrJob[] {
  return (['pq', 'hlg'] as const).map((transfer) => ({ transfer, precision, size, toSize }));
}

function zeroCopy(job: HdrJob, options: ConvertOptions = optionsOf(job)): Contender {
  const converter = createConverter(
    { ...sourceDescription(job), ...job.size },
    { format: 'RGBA', ...job.toSize },
    options,
  );
  converter.input.data.set(picture(sourceDescription(job), job.size).data);
  return {
    name: nameOf(job),
    run: () => converter.run(),
    check: options.intent && (() => checked(job, converter.output.data)),
  };
}

/** ffmpeg times itself, so its turns come between races of one round. */
async function fastRows(job: HdrJob, lack: string | undefined): Promise<Row[]> {
  const contender = zeroCopy(job);
  const contenders = [plainConversionAt(FULL_HD), { ...contender, check: undefined }];
  const chains = lack ? [] : [TONE_MAPPING, ZSCALE_ALONE];
  const rounds: number[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const timings = await race(contenders, { rounds: 1, time: TURN_MS });
    rounds.push([...timings.map(({ ms }) => ms), ...chains.map((chain) => frameMs(job, chain))]);
  }
  const [baseline, ours, ...peers] = [...contenders, ...chains].map(({ name }, index) =>
    summaryOf(
      name,
      rounds.map((round) => round[index]),
    ),
  );
  const overPlain = ours.ms / baseline.ms;
  const cells = { job: ours.name, ms: ours.ms, '× plain': overPlain };
  const error = errorText({ ...ours, error: contender.check?.() });
  if (lack) return [{ ...cells, peer: lack, 'our error': error }];
  return chains.map((chain, index) => {
    const peer = { ...peers[index], error: chainError(job, chain) };
    const ratio = peer.ms / ours.ms;
    return {
      ...cells,
      peer: peer.name,
      'peer ms': peer.ms,
      '× peer': ratio,
      'our error': error,
      "peer's error": errorText(peer),
    };
  });
}

async function rowWithNoPeer(contender: Contender): Promise<Row> {
  const [baseline, ours] = await race([plainConversionAt(FULL_HD), contender], {
    rounds: ROUNDS,
    time: TURN_MS,
  });
  return {
    job: ours.name,
    ms: ours.ms,
    '× plain': ours.ms / baseline.ms,
    'our error': errorText(ours),
  };
}

/** Colour work at the source's size would add more than the whole 1080p job takes. */
async function thumbnailRow(job: HdrJob): Promise<Row> {
  const [baseline, ours, plain, fullHd] = await race(
    [
      plainConversionAt(FULL_HD),
      zeroCopy(job),
      { ...zeroCopy(job, { ...optionsOf(job), intent: undefined }), name: 'no intent' },
      { ...zeroCopy({ ...job, size: FULL_HD, toSize: FULL_HD }), name: '1080p', check: undefined },
    ],
    { rounds: ROUNDS, time: TURN_MS },
  );
  const added = (ours.ms - plain.ms) / fullHd.ms;
  return {
    job: ours.name,
    ms: ours.ms,
    '× plain': ours.ms / baseline.ms,
    'no intent ms': plain.ms,
    'added, in 1080p frames': added,
    error: errorText(ours),
  };
}

export async function hdrSuite(): Promise<Table[]> {
  const lack = ffmpegLack();
  const frames: Row[] = [];
  for (const job of jobsOf('fast')) frames.push(...(await fastRows(job, lack)));
  for (const job of jobsOf('exact')) frames.push(await rowWithNoPeer(zeroCopy(job)));
  const desktop = await rowWithNoPeer(desktopToNv12(FULL_HD));
  const thumbnails: Row[] = [];
  for (const job of jobsOf('fast', FOUR_K, THUMBNAIL)) thumbnails.push(await thumbnailRow(job));
  return [
    { title: 'HDR to sRGB beside ffmpeg', rows: frames },
    { title: 'An HDR desktop to video', rows: [desktop] },
    { title: 'A thumbnail of a 4K HDR frame', rows: thumbnails },
    {
      title: 'Planning and building the tables',
      rows: [...jobsOf('fast'), ...jobsOf('exact')].map(planningRow),
    },
  ];
}
