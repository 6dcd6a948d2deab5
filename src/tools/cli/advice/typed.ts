// The flags as the user typed them, to repeat in a command that we suggest.

import type { Command } from 'commander';
import type { Flags } from '../flags.js';

export type Typed = Map<keyof Flags, string[]>;

/** The result fills as the command's flags are parsed. */
export function recordFlags(command: Command): Typed {
  const typed: Typed = new Map();
  for (const option of command.options) {
    command.on(`option:${option.name()}`, (value?: string) => {
      const argv = [`--${option.name()}`, ...(value === undefined ? [] : [value])];
      typed.set(option.attributeName() as keyof Flags, argv);
    });
  }
  return typed;
}

export function flagsBut(typed: Typed, ...omitted: (keyof Flags)[]): string[] {
  return [...typed].flatMap(([name, argv]) => (omitted.includes(name) ? [] : argv));
}
