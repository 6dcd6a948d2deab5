import util from 'node:util';
import { LumachromaError } from '../../support/errors.js';

/** A file's name in quotes, whole, with control characters spelled out. */
export function quote(name: string): string {
  return `"${printable(name)}"`;
}

/** Text that cannot move a terminal's cursor or start a line of its own. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** libvips logs these while it probes a file, whether or not the file is sound. */
const PROBING = /bad seek to \d+/;

const MOST_LINES = 3;

/** Node, Deno and Bun all write "ENOENT: no such file or directory, open 'name'". */
const FILE_ERROR = /^E[A-Z\d]+: ([^,]+)/;

/** Deno and Bun may lack the table of errors, so there the words come from the message. */
function systemReasonOf({ errno, message }: NodeJS.ErrnoException): string | undefined {
  if (errno === undefined) return undefined;
  return util.getSystemErrorMap?.().get(errno)?.[1] ?? FILE_ERROR.exec(message)?.[1];
}

/** The system's words for an error, or else its message. A codec's cause may be on any line. */
function reasonOf(cause: unknown): string {
  const error = cause as NodeJS.ErrnoException;
  const reason = systemReasonOf(error) ?? String(error.message ?? cause);
  const lines = reason.split('\n').map((line) => line.replace(/[\s:.]+$/, ''));
  const telling = new Set(lines.filter((line) => line && !PROBING.test(line)));
  return [...telling].slice(0, MOST_LINES).join('; ') || lines[0];
}

export function readFailed(label: string, cause: unknown): LumachromaError {
  if (cause instanceof LumachromaError) return cause;
  return new LumachromaError('READ_FAILED', `Cannot read ${label}: ${reasonOf(cause)}.`, { cause });
}

export function writeFailed(label: string, cause: unknown): LumachromaError {
  if (cause instanceof LumachromaError) return cause;
  const hasNoFolder = (cause as NodeJS.ErrnoException).code === 'ENOENT';
  const reason = hasNoFolder ? 'its folder does not exist' : reasonOf(cause);
  return new LumachromaError('WRITE_FAILED', `Cannot write ${label}: ${reason}.`, { cause });
}
