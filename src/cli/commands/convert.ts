import type { Flags } from '../flags.js';
import { openClip } from '../input/open.js';
import { destinationOf } from '../output/destination.js';
import { Reporter } from '../reporter.js';
import { transfer } from '../transfer.js';

export async function convertCommand(input: string, output: string, flags: Flags): Promise<void> {
  const reporter = new Reporter(flags.quiet);
  const destination = destinationOf(output, flags);
  await transfer({ clip: await openClip(input, flags, reporter), destination, flags, reporter });
}
