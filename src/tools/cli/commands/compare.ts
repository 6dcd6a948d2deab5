import {
  addSums,
  type ChannelSums,
  comparisonOf,
  withoutAlpha,
} from '../../../entries/compare/figures.js';
import { measure } from '../../../entries/compare/measure.js';
import { LumachromaError } from '../../../support/errors.js';
import { cannotDecode } from '../advice/decoding.js';
import { operand } from '../advice/shell.js';
import { flagsBut, type Typed } from '../advice/typed.js';
import { jsonReport, tableReport } from '../comparison/report.js';
import { type ComparedClip, comparedClips, type Input } from '../comparison/sides.js';
import { asUsage, UsageError } from '../errors.js';
import type { Flags } from '../flags.js';
import type { Clip } from '../input/clip.js';
import { checkAgrees, openClip, type Use } from '../input/open.js';
import { countOf, Reporter } from '../reporter.js';

/** Whether alpha is among the figures: both clips have it, and not only as room for it. */
function countsAlpha(sides: ComparedClip[], reporter: Reporter): boolean {
  const withAlpha = sides.filter(({ picture }) => picture.alphaBits);
  const owner = withAlpha.find(({ clip }) => !clip.reservesAlpha);
  if (owner && withAlpha.length === 1)
    reporter.warn(`Only ${owner.clip.label} has alpha, so just the colours are compared.`);
  return owner !== undefined && withAlpha.length === 2;
}

/** The frames that have been read and up to `most` more, or null for a pipe, which may never end. */
async function lengthOf(clip: Clip, read: number, most: number): Promise<number | null> {
  return clip.files.every((file) => file.isFile()) ? read + (await clip.skip(most)) : null;
}

async function compareClips(
  sides: ComparedClip[],
  flags: Flags,
  reporter: Reporter,
): Promise<void> {
  const [a, b] = sides;
  const { first, last } = flags.frames ?? { first: 0, last: Infinity };
  const report = flags.json ? jsonReport() : tableReport();
  const hasAlpha = countsAlpha(sides, reporter);
  await Promise.all(sides.map(({ clip }) => clip.skip(first)));
  let whole: ChannelSums[] | undefined;
  let hasFrame = [true, true];
  let index = first;
  for (; index <= last; index++) {
    hasFrame = await Promise.all(sides.map(async ({ clip, data }) => !!(await clip.read(data))));
    if (hasFrame.includes(false)) break;
    const measured = measure(a, b, { ssim: true });
    const sums = hasAlpha ? measured : withoutAlpha(measured);
    if (measured[sums.length]?.maxDifference)
      reporter.warn(`Alpha differs in frame ${index}. It is left out, as the first has none.`);
    whole = whole?.map((before, channel) => addSums(before, sums[channel])) ?? sums;
    await report.frame(index, comparisonOf(sums));
  }
  if (!whole) {
    const { label } = sides[hasFrame.indexOf(false)].clip;
    const message = `Cannot read ${label}: it has no ${first ? `frame ${first}, counted from 0` : 'frames'}.`;
    throw new LumachromaError('READ_FAILED', message);
  }
  const compared = index - first;
  const lengths = await Promise.all(
    sides.map(({ clip }, side) =>
      index <= last && hasFrame[side] ? lengthOf(clip, compared + 1, last - index) : compared,
    ),
  );
  await report.finish(comparisonOf(whole), lengths);
  for (const warning of sides.flatMap(({ clip }) => clip.warnings ?? [])) reporter.warn(warning);
  if (lengths[0] !== lengths[1]) {
    const [ofA, ofB] = lengths.map((length) => (length === null ? 'more' : countOf(length)));
    reporter.warn(
      `The lengths differ: ${a.clip.label} has ${ofA}, and ${b.clip.label} has ${ofB}${flags.frames ? ', of those asked for' : ''}. The figures cover ${countOf(compared)}.`,
    );
  } else if (Number.isFinite(last) && index <= last) {
    reporter.note(`The inputs end with frame ${index - 1}, before frame ${last}.`);
  }
}

export async function compareCommand(paths: string[], flags: Flags, typed: Typed): Promise<void> {
  if (paths.every((path) => path === '-'))
    throw new UsageError('Only one of the two can be standard input.');
  const reporter = new Reporter(flags.quiet);
  const inputs: Input[] = [];
  try {
    for (const [side, path] of paths.entries()) {
      const operands = paths.map((each, at) => (at === side ? '-' : operand(each)));
      const argv = ['lumachroma', 'compare', ...operands, ...flagsBut(typed)];
      const use: Use = {
        refuse: (problem, kind) => cannotDecode(path, problem, kind, { argv }),
        sharesFlags: true,
      };
      inputs.push({ path, clip: await openClip(path, flags, reporter, use) });
    }
    if (inputs.every(({ clip }) => clip.kind !== 'raw'))
      for (const { clip } of inputs) checkAgrees(clip, flags);
    const sides = asUsage(() => comparedClips(inputs, flags, typed, reporter));
    await compareClips(sides, flags, reporter);
  } finally {
    await Promise.all(inputs.map(({ clip }) => clip.close()));
  }
}
