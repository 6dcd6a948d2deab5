import { formatInfo } from '../../../format/formats.js';
import { sizeText } from '../../raw/file-names.js';
import { PADDING_KEYS } from '../../raw/layout.js';
import { cannotDecode } from '../advice/decoding.js';
import { cannotEncode } from '../advice/encoding.js';
import { kindToRead, kindToWrite } from '../advice/foreign.js';
import { operand } from '../advice/shell.js';
import { flagsBut, type Typed } from '../advice/typed.js';
import { checkStraightOutput } from '../color/alpha-modes.js';
import { runConversion } from '../conversion/run.js';
import type { Flags } from '../flags.js';
import { hasBothSides, resizeOf } from '../geometry/framing.js';
import { checkHdrFlags } from '../hdr/labels.js';
import { warnOfNamedTransfer } from '../hdr/notes.js';
import { openClip } from '../input/open.js';
import { withSkipTimeout } from '../input/skip-timeout.js';
import { checkQuality, destinationOf } from '../output/destination.js';
import { Reporter } from '../reporter.js';

function refuseOutput(input: string, output: string, flags: Flags, typed: Typed): never {
  checkQuality(output, flags);
  checkStraightOutput(flags);
  if (kindToRead(input)) throw cannotEncode(output, flags, typed);
  checkHdrFlags(flags);
  // An animation gives only its first frame unless asked.
  if (!flags.frames) typed.set('frames', ['--frames', '0-']);
  throw cannotEncode(output, flags, typed, ['lumachroma', 'convert', operand(input)]);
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
  if (kindToWrite(output)) refuseOutput(input, output, flags, typed);
  const y4mFlags = flagsBut(typed, 'from', 'size', 'skipDamaged', 'shrinkOnLoad', ...PADDING_KEYS);
  const argv = ['lumachroma', 'convert', '-', operand(output), ...y4mFlags];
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
