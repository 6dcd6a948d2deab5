/** Gives the table that a key stands for, and computes it only if it isn't among the last few. */
export type TableCache = (key: string, compute: () => ArrayBufferView) => ArrayBufferView;

export function tableCache(mostTables: number): TableCache {
  const tables = new Map<string, ArrayBufferView>();
  return (key, compute) => {
    const table = tables.get(key) ?? compute();
    // A map keeps its order, so the first is the one that has gone unused for longest.
    tables.delete(key);
    tables.set(key, table);
    if (tables.size > mostTables) tables.delete(tables.keys().next().value as string);
    return table;
  };
}
