// A HEIC file with a sound container. A decoder is looked for before its picture is looked at.

export const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
export const shorts = (...values) => Buffer.from(Uint16Array.from(values).buffer).swap16();

export function box(name, ...parts) {
  const body = Buffer.concat([name, ...parts].map((part) => Buffer.from(part)));
  return Buffer.concat([words(4 + body.length), body]);
}

export function heic() {
  const picture = [0, 0, 0, 4, 0x28, 1, 0, 0];
  const mainProfile = [1, 1, 0x60, 0, 0, 0, 0, 0, 0, 0, 0, 0, 30];
  const config = box('hvcC', mainProfile, [0xf0, 0, 0xfc, 0xfd, 0xf8, 0xf8, 0, 0, 0x0f, 0]);
  const head = (pictureAt) => [
    box('ftyp', 'heic', words(0), 'mif1heic'),
    box(
      'meta',
      words(0),
      box('hdlr', words(0, 0), 'pict', words(0, 0, 0), [0]),
      box('pitm', words(0), shorts(1)),
      box('iloc', words(0), shorts(0x4400, 1, 1, 0, 1), words(pictureAt, picture.length)),
      box('iinf', words(0), shorts(1), box('infe', words(2 << 24), shorts(1, 0), 'hvc1', [0])),
      box(
        'iprp',
        box('ipco', config, box('ispe', words(0, 64, 64))),
        box('ipma', words(0, 1), shorts(1), [2, 0x81, 2]),
      ),
    ),
  ];
  return Buffer.concat([...head(Buffer.concat(head(0)).length + 8), box('mdat', picture)]);
}
