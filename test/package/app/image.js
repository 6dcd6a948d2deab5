import { readImage, toSharp } from 'lumachroma/sharp';

export async function throughPng() {
  const red = { format: 'RGB', width: 1, height: 1, data: Uint8Array.of(255, 0, 0) };
  const { data } = await readImage(await toSharp(red).png().toBuffer(), 'I420');
  return [...data];
}
