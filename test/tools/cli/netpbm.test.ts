import { describe, expect, test } from 'vitest';
import { decodeNetpbm } from '../../../src/tools/netpbm/decode.js';
import { expectBytes, noiseFrame, wordsOf } from '../../support/frames.js';
import { joined, workspace } from './run.js';

const file = (header, ...bytes) => Buffer.concat([Buffer.from(header), Buffer.from(bytes)]);
const pam = (depth, most, type) =>
  `P7\nWIDTH 1\nHEIGHT 1\nDEPTH ${depth}\nMAXVAL ${most}\n${type ? `TUPLTYPE ${type}\n` : ''}ENDHDR\n`;

describe('reading', () => {
  test.each([
    ['PPM', file('P6\n1 1\n255\n', 200, 100, 50), 'RGB', [200, 100, 50]],
    ['samples that look like spaces', file('P6 1 1 255\r', 10, 32, 35), 'RGB', [10, 32, 35]],
    ['comments', file('P5# by é\n# 9 9\n1\t1 #\n255\n', 7), 'RGB', [7, 7, 7]],
    ["Windows' lines", file('P6\r\n1 1\r\n255\r\n', 200, 100, 50), 'RGB', [200, 100, 50]],
    ['4 bits', file('P6 1 1 15\n', 15, 1, 0), 'RGB', [255, 17, 0]],
    ['16 bits', file('P6 1 1 65535\n', 1, 2, 3, 4, 5, 6), 'RGB48', [258, 772, 1286]],
    ['10 bits', file('P6 1 1 1023\n', 3, 255, 2, 0, 0, 1), 'RGB48', [65535, 32800, 64]],
    ['PAM', file(pam(4, 255, 'RGB_ALPHA'), 1, 2, 3, 4), 'RGBA', [1, 2, 3, 4]],
    ['grey PAM', file(pam(2, 65535, 'GRAYSCALE_ALPHA'), 1, 0, 0, 9), 'RGBA64', [256, 256, 256, 9]],
    ['PAM with no type', file(pam(3, 255), 1, 2, 3), 'RGB', [1, 2, 3]],
    ['text', file('P3\n1 1\n255\n200 100 # note\n 50\n'), 'RGB', [200, 100, 50]],
    ['a bitmap', file('P4 1 2\n', 128, 127), 'RGB', [0, 0, 0, 255, 255, 255]],
    ['a bitmap as text', file('P1 2 1\n10'), 'RGB', [0, 0, 0, 255, 255, 255]],
    [
      'a bitmap that ends in other text',
      file('P1 2 1\n1 0\n2 dots\n'),
      'RGB',
      [0, 0, 0, 255, 255, 255],
    ],
  ])('%s', (_, bytes, format, samples) => {
    const frame = decodeNetpbm(bytes);
    expect(frame.format).toBe(format);
    expect(/\d/.test(format) ? wordsOf(frame.data) : [...frame.data]).toEqual(samples);
  });

  test.each([
    [file('P6\n2 2\n255\n', 1, 2, 3), /cut off after 3 of the 12 bytes/],
    [file('P6\n2 x\n255\n'), /header is damaged/],
    [file('P5 1 1 0\n', 0), /largest value is 0/],
    [file('P5 1 1 1023\n', 255, 3), /65283, above its largest, 1023.*low byte first/],
    [file('P5 70000 1 255\n'), /width/],
    [file(pam(4, 255, 'CMYK'), 1, 2, 3, 4), /CMYK/],
    [file('P2 2 1 255\n1 xx'), /sample 1 is "xx"/],
    [file('P2 2 1 255\n1 2 3'), /3 samples, but its header calls for 2/],
    [file('P1 2 1\n1 0 1'), /3 samples/],
    [file('P1 2 1\n1 end'), /sample 1 is "e"/],
    [file('P2 2 1 255\n1 300'), /300, above/],
  ])('refuses bad file %#', (bytes, message) => {
    expect(() => decodeNetpbm(bytes)).toThrow(message);
  });

  test('every picture of a stream or a sequence', () => {
    const pictures = [1, 2, 3].map((level) => file('P6\n1 1\n255\n', level, 10, 80));
    const cli = workspace(Object.fromEntries(pictures.map((bytes, at) => [`f${at}.ppm`, bytes])));
    const expected = [1, 10, 80, 2, 10, 80, 3, 10, 80];
    const stream = joined([
      pictures[0],
      Buffer.from('\n'),
      ...pictures.slice(1),
      Buffer.from('\n'),
    ]);
    const { stdout, stderr } = cli.succeed('convert - - --to RGB', stream);
    expect([[...stdout], /warning/.test(stderr)]).toEqual([expected, false]);
    expect([...cli.succeed('convert f%d.ppm - --to RGB').stdout]).toEqual(expected);
  });

  test('more samples than the header accounts for get a warning', () => {
    const cli = workspace({ 'a.pgm': file('P5 2 1 255\n', 0, 0, 0, 0) });
    expect(cli.succeed('convert a.pgm b.ppm').stderr).toMatch(/warning: .* no picture/);
  });
});

describe('writing', () => {
  test.each([
    ['rgb', [200, 100, 50], 'b.ppm', file('P6\n1 1\n255\n', 200, 100, 50)],
    ['rgb48', [2, 1, 4, 3, 6, 5], 'b.pnm', file('P6\n1 1\n65535\n', 1, 2, 3, 4, 5, 6)],
    ['rgba', [1, 2, 3, 4], 'b.pam', file(pam(4, 255, 'RGB_ALPHA'), 1, 2, 3, 4)],
    ['rgba', [1, 2, 3, 0], 'b.ppm --background red', file('P6\n1 1\n255\n', 255, 0, 0)],
    ['rgb', [255, 0, 0], 'b.pgm', file('P5\n1 1\n255\n', 76)],
    ['rgb', [255, 0, 0], 'b.pgm --matrix bt709', file('P5\n1 1\n255\n', 54)],
    ['yuv', [235, 90, 240], 'b.pgm', file('P5\n1 1\n255\n', 255)],
    ['yuv', [235, 90, 240], 'b.pgm --range full', file('P5\n1 1\n255\n', 235)],
    ['yuv', [235, 128, 128], 'b.pgm --to I400P10', file('P5\n1 1\n1023\n', 3, 255)],
    ['gray16le', [2, 1], 'b.pam', file(pam(1, 65535, 'GRAYSCALE'), 1, 2)],
  ])('.%s %j to %s', (extension, pixel, rest, expected) => {
    const cli = workspace({ [`a_1x1.${extension}`]: Uint8Array.from(pixel) });
    cli.succeed(`convert a_1x1.${extension} ${rest}`);
    expectBytes(cli.read(rest.split(' ')[0]), expected);
  });

  test('10-bit grey comes back as it was', () => {
    const ramp = new Uint8Array(Uint16Array.from({ length: 1024 }, (_, code) => code).buffer);
    const cli = workspace({ 'a_32x32.gray10le': ramp });
    cli.succeed('convert a_32x32.gray10le b.pgm');
    expectBytes(cli.succeed('convert b.pgm - --to gray10le').stdout, ramp);
  });

  test('refuses what the file cannot hold', () => {
    const cli = workspace({ 'a_2x2.rgb': noiseFrame('RGB', 2, 2).data });
    expect(cli.run('convert a_2x2.rgb b.pgm --to RGB').stderr).toMatch(/cannot hold RGB/);
    expect(cli.run('convert a_2x2.rgb b.pgm --range limited').stderr).toMatch(/full range/);
  });
});
