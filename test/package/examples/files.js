// Writes the files that the manual's examples read.

import './names.js';
import { writeFile } from 'node:fs/promises';
import { writeImage } from 'lumachroma/sharp';
import { writeY4m } from 'lumachroma/y4m';

await writeImage(frame, 'photo.png');
await writeImage(frame, 'photo.jpg');
await writeFile('clip.y4m', writeY4m([frame, frame]));
await writeFile('clip.yuv', [frame.data, frame.data]);
