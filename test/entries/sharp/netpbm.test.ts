import { expect, test } from 'vitest';
import { readImage } from '../../../src/entries/sharp/index.js';
import { folderWith } from './folder.js';

const file = (header, ...samples) => Buffer.concat([Buffer.from(header), Buffer.from(samples)]);
const pam = (depth) => `P7\nWIDTH 1\nHEIGHT 1\nDEPTH ${depth}\nMAXVAL 255\nENDHDR\n`;

test.each([
  ['a text PBM', file('P1 1 1\n1'), [0, 0, 0, 255]],
  ['a text PGM', file('P2 1 1 15\n3'), [51, 51, 51, 255]],
  ['a text PPM', file('P3 1 1 255\n1 2 3'), [1, 2, 3, 255]],
  ['a PBM', file('P4 1 1\n', 0), [255, 255, 255, 255]],
  ['a PGM', file('P5 1 1 255\n', 77), [77, 77, 77, 255]],
  ['a PPM', file('P6 1 1 255\n', 1, 2, 3), [1, 2, 3, 255]],
  ['a grey PAM', file(pam(2), 77, 128), [77, 77, 77, 128]],
  ['a colour PAM', file(pam(4), 1, 2, 3, 4), [1, 2, 3, 4]],
])('reads %s from bytes and from a path', async (_, bytes, expected) => {
  for (const input of [Uint8Array.from(bytes), folderWith({ a: bytes }).path('a')]) {
    expect([...(await readImage(input)).data]).toEqual(expected);
  }
});

test('keeps all the bits of a deep PGM', async () => {
  const { data } = await readImage(file('P5 1 1 65535\n', 0x12, 0x34), 'RGB48');
  expect([...data]).toEqual([0x34, 0x12, 0x34, 0x12, 0x34, 0x12]);
});

test("flattens and scales a PAM, and leaves the caller's bytes alone", async () => {
  const bytes = file(pam(4), 1, 2, 3, 0);
  const target = { format: 'RGB', width: 2, height: 1 } as const;
  const { data } = await readImage(bytes, target, { fit: 'fill', shrinkOnLoad: true });
  expect([...data]).toEqual(Array(6).fill(255));
  expect(bytes).toEqual(file(pam(4), 1, 2, 3, 0));
});

test.each([
  [file('P5 2 2 255\n', 0), /cut off after 1 of the 4 bytes/],
  [file('P5 2 2'), /header is damaged/],
  [file('P5 1 1 0\n', 0), /largest value is 0/],
])('names the fault of a damaged file: %#', async (bytes, reason) => {
  const message = expect.stringMatching(reason);
  await expect(readImage(bytes)).rejects.toMatchObject({ code: 'READ_FAILED', message });
});

test('refuses a size beyond the limit, and reads the next file', async () => {
  await expect(readImage(file(`P5 ${'9'.repeat(400)} 1 255\n`))).rejects.toThrow(/width/);
  expect((await readImage(file('P5 1 1 255\n', 77))).data[0]).toBe(77);
});
