import type { Command } from 'commander';
import { IMAGE_EXTENSIONS, imageTypeOf } from '../../../entries/sharp/encode.js';
import { SIGNATURE } from '../../../entries/y4m/parse.js';
import { quote } from '../../files/file-errors.js';
import { guessRaw, MOST_BYTES_READ, paddingOf, type Reading } from '../../raw/guess/guess.js';
import { paddingFlags } from '../advice/file-length.js';
import { operand, pipeline } from '../advice/shell.js';
import { UsageError } from '../errors.js';
import { type Flags, optionFor } from '../flags.js';
import { type InputBytes, openBytes, startOf } from '../input/bytes.js';
import { SIGNATURE_BYTES, startsImage } from '../input/pictures/image-types.js';
import { OutputFiles } from '../output/files.js';
import { countOf, printError, Reporter } from '../reporter.js';
import { drawSheet } from './guess-sheet.js';
import { printLines } from './table.js';

interface GuessFlags extends Pick<Flags, 'offset' | 'json' | 'force' | 'quiet'> {
  sheet?: string;
}

const HELP = `
Examples:
  lumachroma guess dump.bin
  lumachroma guess dump.bin --sheet readings.png
  lumachroma guess dump.bin --json`;

function linesFor(path: string, offset: number, reading: Reading, rank: number): string[] {
  const { format, width, height, frames } = reading;
  const size = `${width}x${height}`;
  const { stride, storedHeight } = paddingOf(reading);
  const facts = [stride && `stride ${stride}`, storedHeight && `stored height ${storedHeight}`];
  const command = [
    ...['lumachroma', 'convert', operand(path), `reading-${rank}.png`],
    ...['--from', format, '--size', size],
    ...paddingFlags({ stride, storedHeight, offset }),
    ...(frames > 1 ? ['--frames', '0'] : []),
  ];
  return [
    `${rank}. ${[`${format} ${size}`, ...facts, countOf(frames)].filter(Boolean).join(', ')}`,
    `   ${pipeline(command)}`,
  ];
}

async function readHead(
  input: InputBytes,
  offset: number,
): Promise<{ head: Uint8Array; size: number }> {
  const { size, label } = input;
  if (size === undefined) {
    throw new UsageError(`guess needs the length of ${label}. Save it as a file, and name that.`);
  }
  const rest = size - (await input.skip(offset));
  const start = await startOf(input, SIGNATURE_BYTES);
  if (start.startsWith(SIGNATURE) || startsImage(start)) {
    throw new UsageError(
      `${label} has a header that states its layout. "lumachroma info" shows it.`,
    );
  }
  const head = new Uint8Array(Math.min(rest, MOST_BYTES_READ));
  return { head: head.subarray(0, await input.read(head)), size: rest };
}

async function guessCommand(path: string, flags: GuessFlags): Promise<void> {
  const { sheet, json, offset = 0, force = false, quiet } = flags;
  const sheetType = sheet === undefined ? undefined : imageTypeOf(sheet);
  if (sheet !== undefined && !sheetType) {
    throw new UsageError(
      `--sheet takes a name that ends in ${IMAGE_EXTENSIONS.join(', ')}, not ${quote(sheet)}.`,
    );
  }
  const input = await openBytes(path);
  const { head, size } = await readHead(input, offset).finally(() => input.close());
  const { readings, reason } = await guessRaw({
    size,
    read: async (start, length) => head.subarray(start, start + length),
  });
  if (sheet && sheetType && readings.length > 0) {
    const files = new OutputFiles([input.stats], force, () => {});
    try {
      const output = files.open(sheet);
      await output.write(await drawSheet(head, readings, sheetType, quote(sheet)));
      output.close();
      files.commit();
    } finally {
      files.discard();
    }
    new Reporter(quiet).note(`${quote(sheet)} shows the readings, row by row.`);
  }
  await printLines(
    json
      ? JSON.stringify(readings, undefined, 2).split('\n')
      : readings.flatMap((reading, index) => linesFor(path, offset, reading, index + 1)),
  );
  if (reason) {
    printError(`Can't tell what ${input.label} holds. ${reason}`);
    process.exitCode = 1;
  }
}

export function addGuessCommand(program: Command): void {
  program
    .command('guess')
    .description("work out a raw file's format and size from its content")
    .argument('<file>', 'raw frames')
    .option('--sheet <image>', 'draw the readings side by side')
    .addOption(optionFor('offset'))
    .addOption(optionFor('json'))
    .addOption(optionFor('force'))
    .addOption(optionFor('quiet'))
    .addHelpText('after', HELP)
    .action(guessCommand);
}
