import { writeFileSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { PixelFormat } from '../src/index.js';
import { machineText, thisMachine } from '../src/tools/cli/bench/machine.js';
import { createConverter, LumachromaError } from './built.js';
import { chartOf } from './chart.js';
import type { Size } from './pictures.js';
import { markdownOf, type Selection, type Table } from './report.js';
import { blurSuite } from './suites/blur.js';
import { browserSuite } from './suites/browser.js';
import { compareSuite } from './suites/compare.js';
import { drawSuite } from './suites/draw.js';
import { enginesSuite } from './suites/engines.js';
import { ffmpegFormatsSuite } from './suites/ffmpeg-formats.js';
import { fidelitySuite } from './suites/fidelity.js';
import { filesSuite } from './suites/files.js';
import { geometrySuite } from './suites/geometry.js';
import { hdrSuite } from './suites/hdr.js';
import { imagesSuite } from './suites/images.js';
import { nativeSuite } from './suites/native.js';
import { peersSuite } from './suites/peers.js';
import { processSuite } from './suites/process.js';
import { relativeSuite } from './suites/relative.js';
import { FULL_HD, HEADLINE_PAIRS, sizesSuite, threadsSuite } from './suites/scaling.js';
import { sequencesSuite } from './suites/sequences.js';
import { sharpChromaSuite } from './suites/sharp-chroma.js';
import { tensorSuite } from './suites/tensor.js';
import { updateSuite } from './suites/update.js';

interface Settings extends Selection {
  from?: PixelFormat;
  to?: PixelFormat;
  suite?: string[];
  engine?: string[];
  pictures?: string[];
  chart?: string;
  json?: boolean;
}

function parseSize(text: string): Size {
  const match = /^(\d+)[x×](\d+)$/i.exec(text);
  if (!match) throw new InvalidArgumentError('Give it as 1280x720.');
  return { width: Number(match[1]), height: Number(match[2]) };
}

function parsePattern(text: string): RegExp {
  try {
    return new RegExp(text, 'i');
  } catch {
    throw new InvalidArgumentError("Give a regular expression, such as '^YUY2 (I420|NV12)$'.");
  }
}

async function pairTables({ size, from, to }: Settings): Promise<Table[]> {
  const pairs = from || to ? [{ from: from ?? 'RGBA', to: to ?? 'RGBA' }] : HEADLINE_PAIRS;
  const tables: Table[] = [];
  for (const pair of pairs) tables.push(await peersSuite({ ...pair, size }));
  return tables;
}

const SUITES: Record<string, (settings: Settings) => Promise<Table | Table[]> | Table | Table[]> = {
  peers: pairTables,
  native: nativeSuite,
  relative: relativeSuite,
  'ffmpeg-formats': ffmpegFormatsSuite,
  geometry: geometrySuite,
  tensor: tensorSuite,
  draw: drawSuite,
  blur: blurSuite,
  update: updateSuite,
  compare: compareSuite,
  hdr: hdrSuite,
  fidelity: fidelitySuite,
  'sharp-chroma': sharpChromaSuite,
  sizes: sizesSuite,
  threads: threadsSuite,
  process: processSuite,
  browser: ({ size }) => browserSuite(size),
  engines: enginesSuite,
  files: filesSuite,
  sequences: sequencesSuite,
  images: imagesSuite,
};

/** Names that stand for several suites. */
const GROUPS: Record<string, string[]> = {
  formats: ['native', 'relative'],
  all: Object.keys(SUITES),
};

const program: Command = new Command('npm run bench --')
  .description('Times lumachroma beside its peers, and checks every output against the oracle.')
  .addOption(
    new Option('--size <WxH>', 'the frame size').argParser(parseSize).default(FULL_HD, '1920x1080'),
  )
  .option('--from <format>', 'the source format (default: RGBA and I420, both ways)')
  .option('--to <format>', 'the target format')
  .addOption(
    new Option(
      '--suite <names...>',
      'what to run (default: peers, or formats with --only or --every-pair)',
    ).choices([...Object.keys(SUITES), ...Object.keys(GROUPS)]),
  )
  .option('--every-pair', 'in native and relative, run every pair and list the slow ones')
  .option(
    '--only <regex>',
    'in native, relative, ffmpeg-formats, geometry and engines, run the jobs whose "FROM TO" matches',
    parsePattern,
  )
  .option(
    '--engine <programs...>',
    'in engines, chromium, firefox, or a node, deno or bun that is not on PATH',
  )
  .option('--pictures <files...>', 'in sharp-chroma, images to score besides its own')
  .option('--chart <file>', 'draw the native and peers suites as SVG')
  .option('--json', 'print JSON instead of tables');
const settings = program.parse().opts<Settings>();

try {
  createConverter({ format: settings.from ?? 'RGBA', ...settings.size }, settings.to ?? 'RGBA');
} catch (error) {
  if (!(error instanceof LumachromaError)) throw error;
  program.error(error.message, { exitCode: 2 });
}

const asked = settings.suite ?? [settings.only || settings.everyPair ? 'formats' : 'peers'];
const names = new Set(asked.flatMap((name) => GROUPS[name] ?? name));
if (settings.chart && !names.has('native') && !names.has('peers')) {
  program.error('--chart draws the native and peers suites. Run one of them.', { exitCode: 2 });
}

const machine = machineText(thisMachine());
if (!settings.json) console.log(`${machine}\n`);
const results: Record<string, Table[]> = {};
for (const name of names) {
  results[name] = [await SUITES[name](settings)].flat();
  if (!settings.json) for (const table of results[name]) console.log(markdownOf(table));
}
const tables = Object.values(results).flat();
if (settings.json) console.log(JSON.stringify({ machine, tables }, null, 2));
if (settings.chart)
  writeFileSync(settings.chart, chartOf(results.native?.[0], results.peers ?? []));
