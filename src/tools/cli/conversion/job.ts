import type { Flags } from '../flags.js';
import type { Clip } from '../input/clip.js';
import type { Destination } from '../output/destination.js';
import type { Reporter } from '../reporter.js';

/** An open clip, where it goes, and what the user asked of it. */
export interface ConversionJob {
  clip: Clip;
  destination: Destination;
  flags: Flags;
  reporter: Reporter;
}
