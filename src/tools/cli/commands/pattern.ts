import { frameSize } from '../../../engine/frames.js';
import { convert } from '../../../entries/main/api.js';
import { formatInfo } from '../../../format/formats.js';
import { imageFormat } from '../../../format/image-format.js';
import { quote } from '../../files/file-errors.js';
import { sizeInName } from '../../raw/file-names.js';
import { cannotEncode } from '../advice/encoding.js';
import { kindToWrite } from '../advice/foreign.js';
import type { Typed } from '../advice/typed.js';
import { runConversion } from '../conversion/run.js';
import { asUsage, UsageError } from '../errors.js';
import type { Flags } from '../flags.js';
import { type Clip, indexedFrames } from '../input/clip.js';
import { checkQuality, destinationOf } from '../output/destination.js';
import { Reporter } from '../reporter.js';
import { colorBars, zonePlate } from './test-patterns.js';

const PATTERNS = new Map([
  ['bars', colorBars],
  ['zoneplate', zonePlate],
]);

export async function patternCommand(
  name: string,
  output: string,
  flags: Flags,
  typed: Typed,
): Promise<void> {
  const draw = PATTERNS.get(name.toLowerCase().replace('-', ''));
  if (!draw) throw new UsageError(`There is no pattern ${quote(name)}. Use bars or zoneplate.`);
  const { width, height } = flags.size ?? sizeInName(output) ?? { width: 1280, height: 720 };
  if (kindToWrite(output)) {
    checkQuality(output, flags);
    // The pipe has no name to take the size from.
    typed.set('size', ['--size', `${width}x${height}`]);
    throw cannotEncode(output, flags, typed, ['lumachroma', 'pattern', name]);
  }
  const destination = destinationOf(output, flags);
  const deep = formatInfo(destination.format?.format ?? 'RGB').depth > 8;
  const format = imageFormat(deep, false);
  asUsage(() => frameSize(format, width, height));
  const clip: Clip = {
    kind: 'pattern',
    label: 'the pattern',
    shape: { format, width, height },
    metadata: { pixelAspect: { numerator: 1, denominator: 1 } },
    files: [],
    ...indexedFrames(flags.count ?? 1, (index, data) => {
      convert(draw(width, height, { index, deep }), { format, data });
    }),
  };
  await runConversion({ clip, destination, flags, reporter: new Reporter(flags.quiet) });
}
