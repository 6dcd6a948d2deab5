import { createConverter } from 'lumachroma';
import { createPool } from 'lumachroma/parallel';

const shape = { format: 'I420', width: 2, height: 2 } as const;

export async function convertOnce(): Promise<void> {
  using converter = createConverter(shape, 'RGBA');
  converter.run();
  await using pool = await createPool();
  using shared = await pool.createConverter(shape, 'RGBA');
  await shared.run();
}
