// Shared libraries of the system's, through koffi.

import { loadPeer } from './install.js';

interface Library {
  func(name: string, result: string, parameters: string[]): (...values: unknown[]) => number;
  symbol(name: string, type: string): bigint | object;
}

export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** The first of these files that loads. */
export function loadLibrary(names: string[]): Library | undefined {
  const koffi = loadPeer<{ load(name: string): Library }>('koffi');
  return names.map((name) => attempt(() => koffi.load(name))).find(Boolean);
}
