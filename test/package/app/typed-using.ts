import { createConverter } from 'lumachroma';
import { createPool } from 'lumachroma/parallel';
import { createTensorConverter } from 'lumachroma/tensor';

const shape = { format: 'I420', width: 2, height: 2 } as const;

export async function convertOnce(): Promise<void> {
  using converter = createConverter(shape, 'RGBA');
  converter.run();
  using tensors = createTensorConverter(shape);
  tensors.run();
  await using pool = await createPool();
  using shared = await pool.createConverter(shape, 'RGBA');
  await shared.run();
}
