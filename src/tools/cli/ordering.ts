// Keeps work that overlaps in the order of its frames.

/** A promise that is awaited later must not count as an unhandled rejection meanwhile. */
export function awaitedLater<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => {});
  return promise;
}

export type Queue = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Starts each task once the one before it has succeeded or failed. */
export function createQueue(): Queue {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => {});
    return result;
  };
}
