// How every timing is taken, both by `lumachroma bench` and by the suites of bench/.

export interface Difference {
  /** The share of samples that differ. */
  wrong: number;
  largest: number;
}

export interface Contender {
  name: string;
  run: () => unknown;
  isAsync?: boolean;
  /** Runs before each of its turns, off the clock. */
  prepare?: () => void;
  /** Its last output against the right one. A plain copy has none. */
  check?: () => Difference;
}

export interface Timing {
  name: string;
  /** The median of the rounds' medians. */
  ms: number;
  /** Half the distance between the quartiles of the rounds' medians, as a share of `ms`. */
  spread: number;
  error?: Difference;
}

export interface Schedule {
  rounds: number;
  /** Milliseconds for each contender in each round. */
  time: number;
  /** Called between rounds, off the clock. */
  onRound?: (done: number) => void;
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

export function summaryOf(name: string, medians: number[]): Timing {
  const [low, ms, high] = [0.25, 0.5, 0.75].map((share) => quantile(medians, share));
  return { name, ms, spread: (high - low) / 2 / ms };
}

/** Times the contenders in turn, round after round, so that a slow spell falls on all alike. */
export async function race(contenders: Contender[], schedule: Schedule): Promise<Timing[]> {
  // Imported here, so that the other commands start without it.
  const { Bench } = await import('tinybench');
  const { rounds, time, onRound } = schedule;
  const medians = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    const warmupTime = round === 0 ? 4 * time : 0;
    const bench = new Bench({ time, iterations: 3, warmupTime, warmupIterations: 2, throws: true });
    for (const { name, run, prepare, isAsync = false } of contenders)
      bench.add(name, run, { async: isAsync, beforeAll: prepare });
    (await bench.run()).forEach(({ result }, index) => {
      if (result.state !== 'completed') throw new Error(`${contenders[index].name} did not finish`);
      medians[index].push(result.latency.p50);
    });
    onRound?.(round + 1);
  }
  return contenders.map(({ name, check }, index) => ({
    ...summaryOf(name, medians[index]),
    error: check?.(),
  }));
}
