// The commands, their arguments and their help.

import { createRequire } from 'node:module';
import { Command } from 'commander';
import { printable } from '../files/file-errors.js';
import { PADDING_KEYS } from '../raw/layout.js';
import { recordFlags } from './advice/typed.js';
import { benchCommand } from './commands/bench.js';
import { compareCommand } from './commands/compare.js';
import { convertCommand } from './commands/convert.js';
import { formatsCommand } from './commands/formats.js';
import { addGuessCommand } from './commands/guess.js';
import { infoCommand } from './commands/info.js';
import { patternCommand } from './commands/pattern.js';
import { type Flags, optionFor } from './flags.js';

const EXAMPLES = `
Examples:
  lumachroma convert photo.jpg photo.yuv --to NV12
  lumachroma convert camera_4000x1824.nv21 camera.png
  lumachroma info clip.y4m
  lumachroma compare clip.y4m decoded.y4m
  lumachroma guess dump.bin
  lumachroma bench

"lumachroma convert --help" has the flags and more examples.`;

const CONVERT_HELP = `
--matrix, --range and --chroma-location describe the YCbCr side. When both sides
are YCbCr they describe the output, and the --in- flags describe the input.

--transfer and --primaries always describe the output. Colours are converted
only if one of them or of their --in- twins is given. hlg and pq imply BT.2020.

Geometry goes in this order: --crop, --flip, --rotate, --mirror, --resize.
720p is a box of 1280x720, or of 720x1280 for a portrait picture.

Examples:
  lumachroma convert photo.png out.yuv --to I420
  lumachroma convert out.yuv back.png --from I420 --size 768x512
  lumachroma convert dump.bin out.png --from NV12 --size 1920x1080 --stored-height 1088
  lumachroma convert foreman_cif.yuv foreman.y4m --fps 30
  lumachroma convert clip.y4m frame-%04d.png --frames 10-19 --matrix bt709
  lumachroma convert frame-%04d.png clip.y4m --to yuv420p10le
  lumachroma convert phone_1920x1080.nv21 upright.y4m --rotate 90 --resize 720p
  lumachroma convert photo.jpg thumb.png --resize 256x256 --fit cover
  lumachroma convert title.png title.y4m --transfer hlg
  ffmpeg -v error -i phone.mov -frames:v 1 -strict -1 -f yuv4mpegpipe - |
    lumachroma convert - still.png --in-transfer hlg
  ffmpeg -i in.mp4 -strict -1 -f yuv4mpegpipe - |
    lumachroma convert - - --y4m --in-matrix bt601 --matrix bt709 |
    ffmpeg -i - -vf setparams=colorspace=bt709 out.mp4`;

const PATTERN_HELP = `
Examples:
  lumachroma pattern bars bars.png
  lumachroma pattern zoneplate rings.nv12 --size 640x480
  lumachroma pattern bars bars.y4m --count 100 --to I422P10 --matrix bt709`;

const INFO_HELP = `
Examples:
  lumachroma info clip.y4m --json
  lumachroma info dump.bin --from NV12 --size 1280x720`;

const COMPARE_HELP = `
The figures are those of ffmpeg's psnr and ssim filters. The flags for raw input
describe each input that has no header.

Examples:
  lumachroma compare photo.png photo.jpg
  lumachroma compare clip.y4m dump.bin --from NV12 --size 1280x720 --json
  ffmpeg -v error -i clip.mp4 -f yuv4mpegpipe - | lumachroma compare clip.y4m -`;

const BENCH_HELP = `
The flags mean what they do for "lumachroma convert" between raw files. Without
--from and --to, it times RGBA to I420 and back.

Examples:
  lumachroma bench
  lumachroma bench --from NV12 --to RGBA --size 2160p --resize 720p
  lumachroma bench --from P010 --in-transfer pq --json`;

/** In place of the descriptions that speak of files. */
const BENCH_DESCRIPTIONS: Partial<Record<string, string>> = {
  from: 'pixel format to convert from (default: RGBA, or I420 for RGB output)',
  to: 'pixel format to convert to (default: RGBA, or I420 for RGB input)',
  size: 'size of the input (default: 1920x1080)',
  background: 'the bars of --fit contain (default: black)',
  precision: 'fast (default), exact or datasheet',
  upsample: 'nearest (default) or bilinear',
  interlaced: 'resample each field on its own',
};

type FlagGroups = Record<string, readonly (keyof Flags)[]>;

/** The flags that say what becomes of a frame, wherever it comes from. */
const CONVERSION_FLAGS: FlagGroups = {
  Geometry: [
    'crop',
    'flip',
    'rotate',
    'mirror',
    'resize',
    'fit',
    'position',
    'multipleOf',
    'withoutEnlargement',
    'filter',
    'linearLight',
  ],
  Colour: ['matrix', 'range', 'chromaLocation', 'inMatrix', 'inRange', 'inChromaLocation'],
  Transparency: ['background', 'flatten', 'alphaMode', 'inAlphaMode'],
  'HDR and gamut': [
    'inTransfer',
    'inPrimaries',
    'transfer',
    'primaries',
    'intent',
    'peak',
    'white',
  ],
  Arithmetic: ['precision', 'upsample', 'downsample', 'dither', 'interlaced', 'kernel'],
};

function addFlags(command: Command, groups: FlagGroups): Command {
  for (const [heading, names] of Object.entries(groups)) {
    for (const name of names) command.addOption(optionFor(name).helpGroup(`${heading}:`));
  }
  // Commander stores '' for a value that was read as unstated, such as --in-matrix unknown.
  return command.hook('preAction', () => {
    for (const [name, value] of Object.entries(command.opts())) {
      if (value === '') command.setOptionValue(name, undefined);
    }
  });
}

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('lumachroma/package.json');
  const program = new Command('lumachroma')
    .description('Converts images, raw frames and Y4M video between RGB and YCbCr.')
    .version(version)
    .addHelpText('after', EXAMPLES)
    .configureOutput({
      outputError: (text, write) => write(`${printable(text.trim().replace(/\n(?=\()/, ' '))}\n`),
    })
    .showHelpAfterError('Add --help for usage and examples.')
    .exitOverride();

  const convert = addFlags(program.command('convert'), {
    Layout: ['from', 'size', 'to', 'y4m'],
    'Padding of raw input': PADDING_KEYS,
    ...CONVERSION_FLAGS,
    Options: ['frames', 'shrinkOnLoad', 'skipDamaged', 'fps', 'quality', 'force', 'quiet'],
  })
    .description('convert between images, raw frames and Y4M')
    .argument('<input>', 'an image, frame-%04d.png, a raw file, a .y4m, or - for standard input')
    .argument('<output>', 'the same, or - for standard output')
    .addHelpText('after', CONVERT_HELP);
  const convertFlags = recordFlags(convert);
  convert.action((input, output, flags) => convertCommand(input, output, flags, convertFlags));

  addFlags(program.command('info'), {
    'Raw input': ['from', 'size', ...PADDING_KEYS],
    Options: ['json', 'quiet'],
  })
    .description('describe a file')
    .argument('<file>', 'anything that convert reads')
    .addHelpText('after', INFO_HELP)
    .action(infoCommand);

  const compare = addFlags(program.command('compare'), {
    'Raw input': ['from', 'size', ...PADDING_KEYS],
    Options: ['frames', 'json', 'quiet'],
  })
    .description('measure PSNR and SSIM between two files')
    .argument('<a>', 'anything that convert reads')
    .argument('<b>', 'another, with the same kind of samples')
    .addHelpText('after', COMPARE_HELP);
  const compareFlags = recordFlags(compare);
  compare.action((a, b, flags) => compareCommand([a, b], flags, compareFlags));

  addGuessCommand(program);

  const pattern = addFlags(program.command('pattern'), {
    Layout: ['size', 'to', 'y4m'],
    Colour: ['matrix', 'range', 'chromaLocation', 'transfer', 'primaries', 'precision'],
    Options: ['count', 'fps', 'quality', 'force', 'quiet'],
  })
    .description('draw colour bars or a zone plate')
    .argument('<name>', 'bars or zoneplate')
    .argument('<output>', 'anything that convert writes; 1280x720 unless told or named otherwise')
    .addHelpText('after', PATTERN_HELP);
  const patternFlags = recordFlags(pattern);
  pattern.action((name, output, flags) => patternCommand(name, output, flags, patternFlags));

  const bench = addFlags(program.command('bench'), {
    Layout: ['from', 'size', 'to'],
    ...CONVERSION_FLAGS,
    Options: ['json', 'quiet'],
  })
    .description('time a conversion on this machine')
    .addHelpText('after', BENCH_HELP)
    .action(benchCommand);
  for (const option of bench.options)
    option.description = BENCH_DESCRIPTIONS[option.name()] ?? option.description;

  program.command('formats').description('list the pixel formats').action(formatsCommand);
  return program;
}
