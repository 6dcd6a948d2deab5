import { chownSync, mkdirSync, readlinkSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { PendingFile } from '../../../src/tools/files/pending-file.js';
import { folderWith } from '../../entries/sharp/folder.js';

async function pending(path, text = 'new') {
  const file = new PendingFile(path);
  await file.write(Buffer.from(text));
  return file;
}

const textOf = (folder, name) => Buffer.from(folder.read(name)).toString();

test('a chain of links to nothing gets its file, where the system would put it', async () => {
  const folder = folderWith();
  mkdirSync(folder.path('a/b'), { recursive: true });
  symlinkSync('a/b', folder.path('shortcut'));
  symlinkSync('shortcut/../second', folder.path('first'));
  symlinkSync('real', folder.path('a/second'));
  (await pending(folder.path('first'))).commit();
  expect(textOf(folder, 'a/real')).toBe('new');
  expect(readlinkSync(folder.path('first'))).toBe('shortcut/../second');
  expect(readlinkSync(folder.path('a/second'))).toBe('real');
});

test.each([
  ['absent/file', /folder does not exist/],
  ['link', /too many symbolic links/],
])('a link to %s is refused, and stays', (target, message) => {
  const folder = folderWith();
  symlinkSync(target, folder.path('link'));
  expect(() => new PendingFile(folder.path('link'))).toThrow(message);
  expect(readlinkSync(folder.path('link'))).toBe(target);
  expect(folder.names()).toEqual(['link']);
});

test.runIf(process.getuid?.() === 0)('root keeps the owner and the group', async () => {
  const path = folderWith({ file: 'old' }).path('file');
  chownSync(path, 1234, 5678);
  (await pending(path)).commit();
  expect(statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
});

describe('a set of files', () => {
  const names = ['0', '1', '2', '3'];
  const setIn = (folder) => Promise.all(names.map((name) => pending(folder.path(name))));

  test('replaces the old ones, and leaves nothing else', async () => {
    const folder = folderWith({ 0: 'old', 3: 'old' });
    PendingFile.commitAll(await setIn(folder));
    expect(folder.names().map((name) => textOf(folder, name))).toEqual(Array(4).fill('new'));
  });

  test.each(['2', '3'])('is undone when file %s cannot get its name', async (blocked) => {
    const folder = folderWith({ 0: 'old' });
    const { ino } = statSync(folder.path('0'));
    const files = await setIn(folder);
    mkdirSync(folder.path(blocked));
    expect(() => PendingFile.commitAll(files)).toThrow(`Cannot write "${folder.path(blocked)}"`);
    for (const file of files) file.discard();
    expect(folder.names()).toEqual(['0', blocked]);
    expect([textOf(folder, '0'), statSync(folder.path('0')).ino]).toEqual(['old', ino]);
  });

  test('puts back the very file whose replacement has gone missing', async () => {
    const folder = folderWith({ 0: 'old' });
    const first = await pending(folder.path('0'));
    rmSync(folder.path(folder.names()[0]));
    const second = await pending(folder.path('1'));
    expect(() => PendingFile.commitAll([first, second])).toThrow(/Cannot write/);
    second.discard();
    expect([folder.names(), textOf(folder, '0')]).toEqual([['0'], 'old']);
  });
});
