// `using` works where the runtime has it, and the types compile where the TypeScript library lacks it.

type DisposeSymbol = SymbolConstructor extends { dispose: infer Key extends symbol } ? Key : never;
type AsyncDisposeSymbol = SymbolConstructor extends { asyncDispose: infer Key extends symbol }
  ? Key
  : never;

/** What `using` takes. */
export type Usable = { [Key in DisposeSymbol]: () => void };
/** What `await using` takes. */
export type AsyncUsable = { [Key in AsyncDisposeSymbol]: () => Promise<void> };

// Where the runtime has no such symbols, compilers of `using` fall back on the registered ones.

export function usable<Value extends object>(value: Value, dispose: () => void): Value & Usable {
  const key = Symbol.dispose ?? Symbol.for('Symbol.dispose');
  return Object.assign(value, { [key]: dispose }) as Value & Usable;
}

export function asyncUsable<Value extends object>(
  value: Value,
  close: () => Promise<void>,
): Value & AsyncUsable {
  const key = Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');
  return Object.assign(value, { [key]: close }) as Value & AsyncUsable;
}
