/** Keeps what was made for each key, and starts afresh once it holds `most`. */
export function memo<Value>(most: number): (key: string, make: () => Value) => Value {
  const made = new Map<string, Value>();
  return (key, make) => {
    if (!made.has(key)) {
      if (made.size >= most) made.clear();
      made.set(key, make());
    }
    return made.get(key) as Value;
  };
}
