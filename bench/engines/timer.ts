// Runs in Node, Deno and Bun, in the suite's folder: times the orders, and prints their outcomes.

import { readFileSync, writeFileSync } from 'node:fs';
import { type Order, type Outcome, timeOrder } from './time-order.js';

const orders: Order[] = JSON.parse(readFileSync('orders.json', 'utf8'));
const outcomes: Outcome[] = [];
for (const order of orders) {
  const { output, ...outcome } = await timeOrder(order, readFileSync(`${order.stem}.in`));
  writeFileSync(`${order.stem}.out`, output);
  outcomes.push(outcome);
}
console.log(JSON.stringify(outcomes));
