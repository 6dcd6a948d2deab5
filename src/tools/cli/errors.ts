import { LumachromaError } from '../../support/errors.js';

/** The command was put wrongly, whatever the files hold. */
export class UsageError extends Error {}

/** Runs a check of what the user typed, so that the library's refusal counts as wrong usage. */
export function asUsage<Result>(check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    const isMachine = error instanceof LumachromaError && /^(WASM|SIMD|OUT_OF)_/.test(error.code);
    throw error instanceof LumachromaError && !isMachine ? new UsageError(error.message) : error;
  }
}
