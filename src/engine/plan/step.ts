import type { Request } from '../request/request.js';
import type { Sited } from './siting.js';

/** What is left of a conversion: a source as earlier stages have made it, and what is wanted of it. */
export interface ColorRequest
  extends Sited,
    Pick<Request, 'target' | 'precision' | 'kernel' | 'upsample'> {
  /** Whether a scaler brings each channel to the target's places, so that no filter is left to run. */
  isPlaced?: boolean;
  /** Whether the codes only index a table, so that an error of one is no matter. */
  isRough?: boolean;
}
