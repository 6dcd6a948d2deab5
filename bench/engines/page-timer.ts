// Runs in a browser, on a page that is served the suite's folder.

import { type Order, type Outcome, timeOrder } from './time-order.js';

/** Firefox's clock moves in steps of 0.02 ms, which is a hundredth of this. */
const LEAST_MS = 2;
/** A browser keeps the processor busy for a while after its first page has loaded. */
const SETTLING_MS = 2000;

export async function timeOrders(): Promise<Outcome[]> {
  await new Promise((resolve) => setTimeout(resolve, SETTLING_MS));
  const orders: Order[] = await (await fetch('orders.json')).json();
  const outcomes: Outcome[] = [];
  for (const order of orders) {
    const input = new Uint8Array(await (await fetch(`${order.stem}.in`)).arrayBuffer());
    const { ms, hash } = await timeOrder(order, input, LEAST_MS);
    outcomes.push({ ms, hash });
  }
  return outcomes;
}
