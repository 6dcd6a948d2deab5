import type { Frame } from '../src/index.js';
import {
  field,
  fillChoices,
  lockImpliedChoices,
  readSettings,
  showFileFields,
} from './controls.js';
import { byId, setText } from './dom.js';
import { download } from './download.js';
import { inspect, watchPointer } from './inspector.js';
import { roundTrip } from './round-trip.js';
import { openCamera } from './sources/camera.js';
import { openFile } from './sources/files.js';
import { type PictureSource, testPattern } from './sources/picture.js';
import { measureSpeed } from './speed.js';
import { showViews } from './views.js';

let source = testPattern();
let result: Frame | undefined;
let isMeasuring = false;

// Reading is asynchronous, so a slow read must not replace what a later one shows.
let latestRefresh = 0;
let latestOpening = 0;

function report(error: unknown): void {
  setText('problem', error instanceof Error ? error.message : String(error));
}

function setResult(frame: Frame | undefined): void {
  result = frame;
  field('download').disabled = !frame;
  byId('results').classList.toggle('stale', !frame);
}

async function refresh(): Promise<void> {
  const turn = ++latestRefresh;
  lockImpliedChoices();
  try {
    const { frame, position, note = '' } = await source.read();
    if (turn !== latestRefresh) return;
    const trip = roundTrip(frame, readSettings());
    showViews(frame, trip);
    inspect(trip.original);
    setText('title', position ? `${source.name}, ${position}` : source.name);
    setText('note', note);
    if (!result) setText('problem', '');
    setResult(trip.converted);
  } catch (error) {
    if (turn !== latestRefresh) return;
    setText('title', source.name);
    for (const id of ['summary', 'note']) setText(id, '');
    setResult(undefined);
    report(error);
  }
}

function stopSource(): void {
  source.close?.();
  source = { ...source, close: undefined };
  setText('camera', 'Camera');
}

async function open(opening: PictureSource | Promise<PictureSource>): Promise<void> {
  const turn = ++latestOpening;
  const next = await opening;
  if (turn !== latestOpening) return next.close?.();
  stopSource();
  source = next;
  if (next.close) setText('camera', 'Stop camera');
  showFileFields(next.shape, next.isRaw);
  await refresh();
}

function toggleCamera(): Promise<void> | void {
  if (source.close) return stopSource();
  return open(openCamera(() => isMeasuring || refresh()));
}

async function measure(): Promise<void> {
  if (isMeasuring) return;
  const setBusy = (isBusy: boolean): void => {
    isMeasuring = isBusy;
    // Not `disabled`, which would take the keyboard's focus away.
    byId('measure').ariaDisabled = String(isBusy);
    setText('measure', isBusy ? 'Measuring…' : 'Measure speed');
  };
  setBusy(true);
  await measureSpeed(readSettings()).finally(() => setBusy(false));
}

/** Runs what the user asked for, and shows its failure in place of the last one. */
async function attempt(action: () => unknown): Promise<void> {
  if (result) setText('problem', '');
  try {
    await action();
  } catch (error) {
    report(error);
  }
}

function openFirst(files: FileList | null | undefined): void {
  const file = files?.[0];
  if (file) attempt(() => open(openFile(file)));
}

const BUTTONS: Record<string, () => unknown> = {
  open: () => field('file').click(),
  pattern: () => open(testPattern()),
  camera: toggleCamera,
  measure,
  download: () => result && download(result, source.name, field('container').value),
};

fillChoices();
watchPointer();
for (const [id, action] of Object.entries(BUTTONS)) {
  byId(id).addEventListener('click', () => attempt(action));
}
byId('controls').addEventListener('change', ({ target }) => {
  const picker = field('file');
  if (target !== picker) return attempt(refresh);
  openFirst(picker.files);
  // So that choosing the same file again is a change.
  picker.value = '';
});
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') openFirst(event.dataTransfer?.files);
  });
}
refresh();
