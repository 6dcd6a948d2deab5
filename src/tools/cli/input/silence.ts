import type { BigIntStats } from 'node:fs';
import { setTimeout } from 'node:timers/promises';

const SILENCE_TIMEOUT_MS = 250;

/** For a look ahead that no frame depends on. Undefined if a pipe's writer stays silent. */
export async function unlessSilent<Answer>(
  files: BigIntStats[],
  answer: Promise<Answer>,
): Promise<Answer | undefined> {
  if (files.every((stats) => stats.isFile())) return answer;
  const timer = new AbortController();
  try {
    return await Promise.race([
      answer,
      setTimeout(SILENCE_TIMEOUT_MS, undefined, { signal: timer.signal }),
    ]);
  } finally {
    timer.abort();
  }
}
