import { type Usable, usable } from '../../support/disposal.js';
import { inputIsFixed } from './run-checks.js';

/**
 * A converter of any kind: its `members`, and an `input` and `output` that can't be replaced.
 * `open` gives those two, and may make them or throw. `peek` gives them only if they exist.
 */
export function handleOf<Input, Output, Members extends { dispose(): void }>(
  open: () => { input: Input; output: Output },
  peek: () => { input: Input; output: Output } | undefined,
  members: Members,
): NoInfer<Members & Usable & { readonly input: Input; readonly output: Output }> {
  const fixed = (key: 'input' | 'output'): PropertyDescriptor => ({
    enumerable: true,
    configurable: true,
    get: () => open()[key],
    set: (value) => value === peek()?.[key] || inputIsFixed(),
  });
  Object.defineProperties(members, { input: fixed('input'), output: fixed('output') });
  return usable(members as Members & { input: Input; output: Output }, members.dispose);
}
