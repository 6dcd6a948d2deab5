import { createPool } from 'lumachroma/parallel';

export async function pooled() {
  const pool = await createPool({ threads: 2 });
  const converter = await pool.createConverter({ format: 'RGB', width: 1, height: 1 }, 'I420');
  converter.input.data.set([255, 0, 0]);
  const { data } = await converter.run();
  await pool.close();
  return { threads: pool.threads, i420: [...data] };
}
