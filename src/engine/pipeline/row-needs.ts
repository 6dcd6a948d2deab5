// Works out, from the rows that each stage reads, how many rows each line keeps and how bands
// overlap.

import { phaseOf } from '../../format/size.js';
import type { Rows, Stage } from './graph.js';
import type { Line } from './line.js';

/** A target plane's line, which has a row for each `1 << shift` rows of pixels. */
export interface TargetLine {
  line: Line;
  shift: number;
  /** Set where it is a plain copy of this source plane. */
  copyOf?: Line;
  /** A quicker way to make many rows, if the whole source is in memory. */
  writeRows?: Line['writeRows'];
}

/** Past this, a line that several stages read makes rows again rather than keep them. */
const MOST_SHARED_BYTES = 2 ** 18;
/** No chroma filter reads more rows than this, so rows that are in use are always kept. */
const LEAST_SHARED_ROWS = 8;

function widen(needs: Map<Line, Rows>, line: Line, rows: Rows): void {
  const before = needs.get(line);
  needs.set(line, before ? [Math.min(rows[0], before[0]), Math.max(rows[1], before[1])] : rows);
}

/** The rows of each line that are made or read for the target's rows of pixels from `first` to `last`. */
export function rowsTouched(
  stages: Stage[],
  targets: TargetLine[],
  [first, last]: Rows,
): Map<Line, Rows> {
  const needs = new Map<Line, Rows>();
  for (const { line, shift } of targets) {
    if (first < last || phaseOf(first, shift) === 0)
      widen(needs, line, [first >> shift, last >> shift]);
  }
  for (const { outputs, reads } of stages.toReversed()) {
    let from = Infinity;
    let to = -1;
    for (const { line, shift } of outputs) {
      const rows = needs.get(line);
      if (!rows) continue;
      from = Math.min(from, rows[0] >> shift);
      to = Math.max(to, rows[1] >> shift);
    }
    if (to < 0) continue;
    for (const { line, shift } of outputs)
      widen(needs, line, [from << shift, ((to + 1) << shift) - 1]);
    for (const { line, rows } of reads) {
      widen(needs, line, rows(from));
      if (to > from) widen(needs, line, rows(to));
    }
  }
  return needs;
}

/** Filters repeat every few rows, so the first rows show every case. */
function sampleRows(height: number, top = 0): number[] {
  return [0, 1, 2, 3, 4, 5].map((y) => top + y).filter((y) => y < height);
}

function sharedRows(needs: Map<Line, Rows>, line: Line): number {
  const [lowest, highest] = needs.get(line) as Rows;
  return Math.min(
    highest - lowest + 1,
    Math.max(MOST_SHARED_BYTES >> (32 - Math.clz32(line.rowBytes + 128)), LEAST_SHARED_ROWS),
  );
}

/** Sets each line's `depth` to what its readers need, and returns the lines in use. Bars end at row `top`. */
export function settleDepths(
  stages: Stage[],
  targets: TargetLine[],
  height: number,
  top: number,
): Line[] {
  const used = new Set<Line>();
  const running = new Set<Stage>();
  const deepen = (line: Line, rows: number, least = 1): void => {
    used.add(line);
    line.depth = Math.max(line.depth, least, rows > 1 ? rows + line.blockRows - 1 : rows);
  };
  for (const y of sampleRows(height, top)) {
    const needs = rowsTouched(stages, targets, [y, y]);
    const readers = new Map(targets.map(({ line }): [Line, unknown] => [line, targets]));
    for (const stage of stages) {
      if (!needs.has(stage.outputs[0].line)) continue;
      running.add(stage);
      // A stage makes all its lines together, so asking for a row of one overwrites a row of the
      // others.
      for (const { line, shift: own } of stage.outputs)
        deepen(line, stage.outputs.length > 1 ? sharedRows(needs, line) : 1, 1 << own);
      for (const { line, holds } of stage.reads) {
        // One reader must not push out a row that another is about to use.
        if ((readers.get(line) ?? stage) !== stage && !holds) deepen(line, sharedRows(needs, line));
        readers.set(line, stage);
      }
    }
  }
  for (const { reads } of running) {
    for (const { line, rows, holds } of reads) {
      if (holds) deepen(line, holds);
      // Samples the stage's own first steps, as the target's first rows may skip some of them.
      else for (const [first, last] of [0, 1, 2, 3, 4].map(rows)) deepen(line, last - first + 1);
    }
  }
  return [...used];
}

/** A band starts at a multiple of this: a pair of rows, or more if more share a row of a target. */
export function leastBandRows(targets: TargetLine[]): number {
  return Math.max(2, ...targets.map(({ shift }) => 1 << shift));
}

/** Those of `lines` in which making one band of the target touches rows outside that band. */
export function overreaching(
  stages: Stage[],
  targets: TargetLine[],
  lines: TargetLine[],
  height: number,
): Set<Line> {
  const found = new Set<Line>();
  const band = leastBandRows(targets);
  for (const y of sampleRows(height).filter((row) => row % band === 0)) {
    const last = y + band - 1;
    const needs = rowsTouched(stages, targets, [y, Math.min(last, height - 1)]);
    for (const { line, shift } of lines) {
      const rows = needs.get(line);
      if (rows && (rows[0] < y >> shift || rows[1] > last >> shift)) found.add(line);
    }
  }
  return found;
}

/** Splits the targets into sets that share no line: one for each, or luma and the rest, or just one set. */
export function independentSets(stages: Stage[], targets: TargetLine[]): TargetLine[][] {
  const touched = (some: TargetLine[]): number => rowsTouched(stages, some, [0, 0]).size;
  const partitions = [targets.map((target) => [target]), [targets.slice(0, 1), targets.slice(1)]];
  const isDisjoint = (sets: TargetLine[][]): boolean =>
    sets.reduce((sum, set) => sum + touched(set), 0) === touched(targets);
  return partitions.find(isDisjoint) ?? [targets];
}
