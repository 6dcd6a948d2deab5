/** Cuts bytes into chunks, taking the sizes in turn. */
export function chunked(bytes, sizes) {
  const chunks = [];
  for (let at = 0; at < bytes.length; ) {
    const size = sizes[chunks.length % sizes.length];
    chunks.push(bytes.subarray(at, at + size));
    at += size;
  }
  return chunks;
}

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** Lets every stream take all the steps that it can. */
export function settle() {
  return new Promise((resolve) => setImmediate(resolve));
}
