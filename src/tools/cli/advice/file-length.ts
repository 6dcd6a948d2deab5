// The flags that would make a raw file a whole number of frames.

import { PADDING_KEYS, type Padding } from '../../raw/layout.js';
import { type Change, changesThatFit, type PartialShape } from '../../raw/whole-frames.js';
import { flagName } from '../flags.js';
import { countOf } from '../reporter.js';
import { operand, pipeline } from './shell.js';

export function paddingFlags(padding: Padding): string[] {
  return PADDING_KEYS.flatMap((key) => (padding[key] ? [flagName(key), String(padding[key])] : []));
}

function flagsOf(change: Change): string[] {
  const { format, width, height } = change;
  return [
    ...(format ? ['--from', format] : []),
    ...(width ? ['--size', `${width}x${height}`] : []),
    ...paddingFlags(change),
  ];
}

/** A sentence, or nothing if no flags would fit. */
export function fileLengthAdvice(fileBytes: number, shape: PartialShape): string {
  const choices = changesThatFit(fileBytes, shape).map(
    ({ change, frames }) => `${flagsOf(change).join(' ')} (${countOf(frames)})`,
  );
  return choices.length > 0 ? `These would fit: ${choices.join(', ')}.` : '';
}

export function guessAdvice(path: string, offset: number | undefined): string {
  const command = pipeline(['lumachroma', 'guess', operand(path), ...paddingFlags({ offset })]);
  return `To work it out from the content, run: ${command}`;
}
