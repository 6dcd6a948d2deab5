import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { PixelFormat } from '../src/index.js';
import { createConverter, LumachromaError } from './built.js';
import { chartOf } from './chart.js';
import type { Size } from './pictures.js';
import { markdownOf, type Table } from './report.js';
import { browserSuite } from './suites/browser.js';
import { filesSuite } from './suites/files.js';
import { formatsSuite } from './suites/formats.js';
import { peersSuite } from './suites/peers.js';
import { processSuite } from './suites/process.js';
import { FULL_HD, HEADLINE_PAIRS, sizesSuite, threadsSuite } from './suites/scaling.js';

interface Settings {
  size: Size;
  from?: PixelFormat;
  to?: PixelFormat;
  suite?: string[];
  everyPair?: boolean;
  chart?: string;
  json?: boolean;
}

function parseSize(text: string): Size {
  const match = /^(\d+)[x×](\d+)$/i.exec(text);
  if (!match) throw new InvalidArgumentError('Give it as 1280x720.');
  return { width: Number(match[1]), height: Number(match[2]) };
}

async function pairTables({ size, from, to, chart }: Settings): Promise<Table[]> {
  const pairs = from || to ? [{ from: from ?? 'RGBA', to: to ?? 'RGBA' }] : HEADLINE_PAIRS;
  const tables: Table[] = [];
  for (const pair of pairs) tables.push(await peersSuite({ ...pair, size }));
  if (chart) writeFileSync(chart, chartOf(tables));
  return tables;
}

const SUITES: Record<string, (settings: Settings) => Promise<Table | Table[]> | Table> = {
  peers: pairTables,
  formats: ({ size, everyPair }) => formatsSuite(size, everyPair ?? false),
  sizes: sizesSuite,
  threads: threadsSuite,
  process: processSuite,
  browser: ({ size }) => browserSuite(size),
  files: filesSuite,
};

const program: Command = new Command('npm run bench --')
  .description('Times lumachroma beside its peers, and checks every output against the oracle.')
  .addOption(
    new Option('--size <WxH>', 'the frame size').argParser(parseSize).default(FULL_HD, '1920x1080'),
  )
  .option('--from <format>', 'the source format (default: RGBA and I420, both ways)')
  .option('--to <format>', 'the target format')
  .addOption(
    new Option('--suite <names...>', 'what to run (default: peers)').choices([
      ...Object.keys(SUITES),
      'all',
    ]),
  )
  .option('--every-pair', 'in the formats suite, run and list every pair')
  .option('--chart <file>', 'draw the peers suite as SVG')
  .option('--json', 'print JSON instead of tables');
const settings = program.parse().opts<Settings>();

try {
  createConverter({ format: settings.from ?? 'RGBA', ...settings.size }, settings.to ?? 'RGBA');
} catch (error) {
  if (!(error instanceof LumachromaError)) throw error;
  program.error(error.message, { exitCode: 2 });
}

const machine = `${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}, ${process.platform} ${process.arch}`;
if (!settings.json) console.log(`${machine}\n`);
const tables: Table[] = [];
for (const name of settings.suite?.includes('all')
  ? Object.keys(SUITES)
  : (settings.suite ?? ['peers'])) {
  for (const table of [await SUITES[name](settings)].flat()) {
    tables.push(table);
    if (!settings.json) console.log(markdownOf(table));
  }
}
if (settings.json) console.log(JSON.stringify({ machine, tables }, null, 2));
