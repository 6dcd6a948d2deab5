// Where the bytes written to a path would land.

import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

export interface ResolvedPath {
  /** Absolute, and past every link but a descriptor's. Nothing need be there yet. */
  path: string;
  /** Set where the path stands for a file that some process holds open. */
  descriptor?: { number: number; isOurs: boolean };
}

const DESCRIPTOR = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;

/** Linux's own limit. */
const MOST_LINKS = 40;

/** Follows links one at a time: `realpath` fails on a dangling one, and sees through a descriptor. */
export function resolvePath(name: string): ResolvedPath {
  let next = name;
  for (let links = 0; links <= MOST_LINKS; links++) {
    // Only the native call takes "link/.." as the system does.
    const folder = realpathSync.native(dirname(next));
    const path = join(folder, basename(next), next.endsWith(sep) ? sep : '');
    const [, owner, number] = DESCRIPTOR.exec(path) ?? [];
    if (number) {
      // In a container, /proc may know this process by another number than `process.pid`.
      const isOurs = owner === undefined || owner === readlinkSync('/proc/self');
      return { path, descriptor: { number: Number(number), isOurs } };
    }
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return { path };
    const target = readlinkSync(path);
    next = isAbsolute(target) ? target : folder + sep + target;
  }
  throw new Error('too many symbolic links encountered');
}
