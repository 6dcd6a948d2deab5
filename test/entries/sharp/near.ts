import { expect } from 'vitest';

export function expectNear(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  const errors = Array.from(expected, (value: number, index) => Math.abs(actual[index] - value));
  const shown = `${[...actual.slice(0, 8)]} for ${[...expected.slice(0, 8)]}`;
  expect(Math.max(...errors), shown).toBeLessThanOrEqual(tolerance);
}
