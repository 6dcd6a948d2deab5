import { isGamma } from '../../features/hdr/srgb.js';
import { formatInfo } from '../../format/formats.js';
import { sizeText } from '../../raw/file-names.js';
import { PADDING_KEYS } from '../../raw/layout.js';
import { cannotDecode } from '../advice/decoding.js';
import {
  cannotEncode,
  cannotSquare,
  cannotTranscode,
  checkEncodable,
  type EncoderJob,
} from '../advice/encoding.js';
import { kindToRead, kindToWrite } from '../advice/foreign.js';
import { operand } from '../advice/shell.js';
import { flagsBut, type Typed } from '../advice/typed.js';
import { checkStraightOutput } from '../color/alpha-modes.js';
import { barsOf } from '../color/background.js';
import { runConversion } from '../conversion/run.js';
import type { Flags } from '../flags.js';
import { framedSize, hasBothSides, resizeOf } from '../geometry/framing.js';
import { hasSquarePixels } from '../geometry/square-pixels.js';
import { checkHdrFlags, greyKeepingTransfer, statesLabels } from '../hdr/labels.js';
import { warnOfNamedTransfer } from '../hdr/notes.js';
import { openClip } from '../input/open.js';
import { withSkipTimeout } from '../input/skip-timeout.js';
import { checkQuality, destinationOf } from '../output/destination.js';
import { sequenceOf } from '../paths/sequence.js';
import { Reporter } from '../reporter.js';

/** The command to suggest depends on the input's size and format. */
async function refuseOutput(input: string, job: EncoderJob, rerun: string[]): Promise<never> {
  const { output, flags, typed } = job;
  checkEncodable(output);
  const kind = kindToRead(input);
  if (kind && kind !== 'other') throw cannotTranscode(job, input, kind);
  const holdsMany = kindToWrite(output) === 'video' || sequenceOf(output) !== undefined;
  const frames = flags.frames ?? (holdsMany ? { first: 0, last: Infinity } : undefined);
  const clip = await openClip(input, { ...flags, frames }, new Reporter(true), {
    refuse: (problem, kind) =>
      kind === 'other'
        ? cannotDecode(input, problem, kind, { argv: rerun })
        : cannotTranscode(job, input, kind),
    wantsOnlyFirst: true,
  });
  await clip.close();
  // An animation gives only its first frame unless asked.
  if (clip.kind === 'sequence' && holdsMany && !flags.frames)
    typed.set('frames', ['--frames', '0-']);
  if (kindToWrite(output) === 'still' && !hasSquarePixels(clip.shape, clip.metadata.pixelAspect))
    throw cannotSquare(job);
  // An image's own labels decide the matrix that the encoder is told of.
  const { transfer: stated, primaries } = clip.shape.colorSpace ?? {};
  const keepsGreys = isGamma(stated) && !flags.intent;
  const transfer = keepsGreys ? greyKeepingTransfer(kindToWrite(output) === 'still') : stated;
  const isLabelled = transfer && primaries && !statesLabels(flags);
  const labels = (isLabelled ? { inTransfer: transfer, inPrimaries: primaries } : {}) as Flags;
  if (isLabelled) typed.set('inTransfer', ['--in-transfer', transfer, '--in-primaries', primaries]);
  const { inMatrix = clip.shape.colorSpace?.matrix ?? undefined } = job.flags;
  throw cannotEncode(
    { ...job, flags: { ...flags, ...labels, inMatrix } },
    { ...clip.shape, ...framedSize(clip.shape, job.flags) },
  );
}

export async function convertCommand(
  input: string,
  output: string,
  given: Flags,
  typed: Typed,
): Promise<void> {
  const flags = { ...given, resize: resizeOf(given, output) };
  // A pipe that we suggest has no name to take the size from.
  if (!given.resize && hasBothSides(flags.resize))
    typed.set('resize', ['--resize', sizeText(flags.resize)]);
  const argv = [
    'lumachroma',
    'convert',
    '-',
    operand(output),
    ...flagsBut(typed, 'from', 'size', ...PADDING_KEYS),
  ];
  if (kindToWrite(output)) {
    checkHdrFlags(flags);
    checkQuality(output, flags);
    checkStraightOutput(flags);
    const bars = barsOf(flags);
    const job = { argv: ['lumachroma', 'convert', operand(input)], output, flags, typed, bars };
    return refuseOutput(input, job, argv);
  }
  const reporter = new Reporter(flags.quiet);
  const destination = destinationOf(output, flags);
  const { image, sequence, format } = destination;
  const holdsOne = image !== undefined && !sequence;
  const isRgb = image !== undefined || (format !== undefined && formatInfo(format.format).isRgb);
  const { frames } = flags;
  const clip = await openClip(input, flags, reporter, {
    refuse: (problem, kind) => cannotDecode(input, problem, kind, { argv, flags, isRgb }),
    wantsOnlyFirst: frames?.last === 0 || (holdsOne && !frames?.first),
    writesOne: holdsOne,
  });
  const job = {
    clip: holdsOne ? withSkipTimeout(clip, reporter) : clip,
    destination,
    flags,
    reporter,
  };
  warnOfNamedTransfer(input, job);
  await runConversion(job);
}
