import { type ErrorCode, LumachromaError } from '../../support/errors.js';

export function refuse(code: ErrorCode, reason: string): never {
  throw new LumachromaError(code, `lumachroma/lite ${reason}. For that, import from 'lumachroma'.`);
}
