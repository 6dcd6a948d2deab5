/** What went wrong, as a name that stays the same from release to release. */
export type ErrorCode =
  | 'INVALID_ARGUMENT'
  | 'INVALID_OPTION'
  | 'UNKNOWN_FORMAT'
  | 'INVALID_SIZE'
  | 'INVALID_COLOR_SPACE'
  | 'INVALID_LAYOUT'
  | 'INVALID_RECT'
  | 'BUFFER_TOO_SMALL'
  | 'AMBIGUOUS_LAYOUT'
  | 'FRAME_MISMATCH'
  | 'UNSUPPORTED_PRECISION'
  | 'UNSUPPORTED_KERNEL'
  | 'UNSUPPORTED_FORMAT'
  | 'INVALID_Y4M'
  | 'TRUNCATED_STREAM'
  | 'SHARP_UNAVAILABLE'
  | 'READ_FAILED'
  | 'WRITE_FAILED'
  | 'OUT_OF_MEMORY'
  | 'WASM_UNAVAILABLE'
  | 'SIMD_UNAVAILABLE'
  | 'WASM_BLOCKED'
  | 'WEB_API_UNAVAILABLE'
  | 'OPAQUE_FRAME'
  | 'WORKER_FAILED'
  | 'POOL_CLOSED'
  | 'DISPOSED';

/**
 * The error that this package throws. Branch on `code`; the message is for people.
 *
 * @example
 * try { convert(frame, 'RGBA'); } catch (error) {
 *   if (error instanceof LumachromaError && error.code === 'BUFFER_TOO_SMALL') skipFrame();
 * }
 */
export class LumachromaError extends Error {
  /** A user's minifier may rename the class. */
  static override readonly name = 'LumachromaError';
  override readonly name = 'LumachromaError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}
