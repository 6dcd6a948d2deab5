import { type Formula, magnitude } from '../../../color/formula.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import { type Fill, type Line, type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { type Address, TableParams } from '../../../engine/wasm/kernels.js';
import type { Rule } from '../plan/rule.js';
import { type ChannelJob, usedSums } from './channels.js';
import { ENTRY_BYTES, fillTable, TABLE_DOUBT, tableConstant, tablesAreExact } from './tables.js';

/** An input wider than this splits into a low and a high partial product. */
const DIGIT_BITS = 12;
const LIMB_BITS = 24;

/** The formula's five integers in limbs, lowest first. Only the last limb is signed. */
function limbsOf({ weights, constant, denominator }: Formula): number[] {
  const limbs: number[] = [];
  let rest = [...weights, constant, denominator];
  while (rest.some((value) => BigInt.asIntN(LIMB_BITS, value) !== value)) {
    limbs.push(...rest.map((value) => Number(BigInt.asUintN(LIMB_BITS, value))));
    rest = rest.map((value) => value >> BigInt(LIMB_BITS));
  }
  return [...limbs, ...rest.map(Number)];
}

/** Builds the tables of `matrixLut`, and returns its parameters. */
function matrixTables(
  { workspace, kernels }: Graph,
  rule: Rule,
  maximum: number,
): Address<TableParams> {
  // A luma term adds under 2^9, and the sum must stay under 2^63.
  const fractionBits = 61 - Math.ceil(Math.log2(magnitude(rule.formula, rule.maxima) + 2 ** 9));
  const table = (input: number, count: number, digitShift: number): number => {
    const address = workspace.allocate(count * ENTRY_BYTES);
    fillTable(kernels, address, { rule, input, fractionBits, count, digitShift });
    return address;
  };
  // A term that is rounded on its own can't be split. Its input has 14 bits at most.
  const splits = !rule.terms && Math.max(...rule.maxima) >= 2 ** DIGIT_BITS;
  const low = rule.maxima.map((most, input) =>
    table(input, splits ? Math.min(most + 1, 2 ** DIGIT_BITS) : most + 1, 0),
  );
  const high = rule.maxima.map((most, input) =>
    splits ? table(input, (most >> DIGIT_BITS) + 1, DIGIT_BITS) : 0,
  );
  const doubt = tablesAreExact(rule, fractionBits) ? 0 : TABLE_DOUBT;
  const limbs = limbsOf(rule.formula);
  const [firstLow, secondLow, thirdLow] = low;
  const [firstHigh, secondHigh, thirdHigh] = high;
  const tables = { firstLow, secondLow, thirdLow, firstHigh, secondHigh, thirdHigh };
  const constant = tableConstant(rule, fractionBits);
  return workspace.storeBlock(
    TableParams,
    {
      ...tables,
      constant,
      fractionBits,
      maximum,
      doubt,
      splits: +splits,
      limbCount: limbs.length / 5,
    },
    Int32Array.from(limbs),
  );
}

export function tableFill(
  graph: Graph,
  { rule, used, count, maximum }: ChannelJob,
  sums: Line[],
): Fill {
  const { matrixLut } = graph.kernels;
  const tables = matrixTables(graph, rule, maximum);
  const [first, second, third] = [0, 1, 2].map(
    (at) => sums[used.indexOf(at)] ?? graph.constant(0, 4).line,
  );
  return (target, y) => matrixLut(tables, target, count, first.row(y), second.row(y), third.row(y));
}

export function tableStage(graph: Graph, job: ChannelJob): Samples {
  const sums = usedSums(graph, job, 4);
  return tightSamples(graph.stage(job.count * 4, sums, tableFill(graph, job, sums)), 4);
}
