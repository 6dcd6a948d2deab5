// Property names that the build shortens.

import { readFileSync } from 'node:fs';

/** Only the engine uses these. None may be part of the API, of the platform, or used as a string. */
const ENGINE_NAMES = `
  addPixelRow addressMask allocateScratch asBytes blockRows checkRun chunkRows copyOf digitShift
  elementBytes filtersOf inputBytes inputLayout isExact isPlaced isPlane isRgb isRough
  isRowForRow isWeighted jointStage lastPixelRow lumaByte lumaTerm outputBytes outputLayout
  placeRing reversesColumns reversesRows rowBytes rowOf sampleBytes shiftX shiftY slotMask
  staysScratch storeBlock writeRows`;

/** The kernels' names, and the fields of their parameters that are more than one word. */
function contractNames(): string[] {
  const contract = readFileSync('build/wasm/contract.js', 'utf8');
  return Array.from(contract.matchAll(/\b([a-z]+[A-Z\d]\w*):/g), ([, name]) => name);
}

export function privateNames(): RegExp {
  // The data sheet's `fractionBits` is public.
  const names = [...new Set([...ENGINE_NAMES.trim().split(/\s+/), ...contractNames()])].filter(
    (name) => name !== 'fractionBits' && !/^(forward|inverse)/.test(name),
  );
  return new RegExp(`^(${names.join('|')})$`);
}
