#!/usr/bin/env node
import { CommanderError } from 'commander';
import { LumachromaError } from '../../support/errors.js';
import { widenThreadPool } from './conversion/overlap.js';
import { UsageError } from './errors.js';
import { HAS_PIPE_SOCKETS } from './input/bytes.js';
import { createProgram } from './program.js';
import { printError } from './reporter.js';

const [SUCCESS, FAILURE, USAGE] = [0, 1, 2];

function isClosedPipe(error: unknown): boolean {
  const { code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
  return code === 'EPIPE' || code === 'ECONNRESET';
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? SUCCESS : USAGE;
  // Anything else is a bug here, and its stack trace is wanted.
  if (!(error instanceof UsageError || error instanceof LumachromaError)) throw error;
  if (error instanceof LumachromaError && error.code === 'WRITE_FAILED' && isClosedPipe(error)) {
    return SUCCESS;
  }
  printError(error.message);
  return error instanceof UsageError ? USAGE : FAILURE;
}

// A write that matters learns of its failure through its own callback.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

widenThreadPool();

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitCodeFor(error);
}

// A read of a pipe can't be cancelled there, and would wait for as long as a silent writer stays.
if (!HAS_PIPE_SOCKETS) {
  await Promise.all([process.stdout, process.stderr].map(flushed));
  process.exit();
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write('', resolve));
}
