import { type ErrorCode, LumachromaError } from './errors.js';

/** A received value, short enough for a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value !== 'object' || value === null) return String(value);
  const kind = tagOf(value);
  return kind === 'Object' ? 'an object' : `an object (${kind})`;
}

/** A value's built-in class. Unlike `instanceof`, this holds for values from another realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** 3110400 as "3,110,400". */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function unexpected(
  code: ErrorCode,
  name: string,
  expected: string,
  value: unknown,
  advice = '',
): LumachromaError {
  const message = `Expected ${name} to be ${expected}, but got ${show(value)}. ${advice}`;
  return new LumachromaError(code, message.trimEnd());
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function checkInteger(
  code: ErrorCode,
  name: string,
  value: unknown,
  lowest: number,
  highest = Number.MAX_SAFE_INTEGER,
): number {
  if (Number.isInteger(value) && (value as number) >= lowest && (value as number) <= highest) {
    return value as number;
  }
  const upper = highest < Number.MAX_SAFE_INTEGER ? `to ${grouped(highest)}` : 'up';
  throw unexpected(code, name, `a whole number from ${grouped(lowest)} ${upper}`, value);
}

/** One of `choices`, or `fallback` where the value is null or undefined. */
export function checkChoice<Choice>(
  code: ErrorCode,
  name: string,
  value: unknown,
  choices: readonly Choice[],
  fallback: Choice,
): Choice {
  if (value === undefined || value === null) return fallback;
  if (choices.includes(value as Choice)) return value as Choice;
  throw unexpected(code, name, `one of ${choices.map(show).join(', ')}`, value);
}

export function checkFlag(
  code: ErrorCode,
  name: string,
  value: unknown,
  fallback = false,
): boolean {
  return checkChoice(code, name, value, BOOLEANS, fallback);
}

const BOOLEANS = [true, false];

/** Refuses anything but an object with known keys, as a misspelt key would silently do nothing. */
export function checkKeys(
  code: ErrorCode,
  name: string,
  value: unknown,
  known: readonly string[],
): void {
  if (!isObject(value) || ArrayBuffer.isView(value))
    throw unexpected(code, name, 'an object', value);
  for (const key of Object.keys(value)) {
    if (!known.includes(key)) {
      const message = `Unknown key ${show(key)} in ${name}. Known keys: ${known.join(', ')}.`;
      throw new LumachromaError(code, message);
    }
  }
}
