import { field, fillChoices, lockImpliedChoices, readSettings } from './controls.js';
import { byId, setText } from './dom.js';
import { download, type Result } from './download.js';
import { readOffset, showFileFields, showReading } from './file-fields.js';
import { hideGuesses, markGuess, offerGuesses } from './guesses.js';
import { inspect, watchPointer } from './inspector.js';
import { originalOf, roundTrip } from './round-trip.js';
import { openCamera } from './sources/camera.js';
import { openFile } from './sources/files.js';
import { type PictureSource, testPattern } from './sources/picture.js';
import { measureSpeed } from './speed.js';
import { clearPicture, drawLarge, showPicture, watchViewer } from './viewer.js';
import { clearViews, showViews } from './views.js';

let source = testPattern();
let result: Result | undefined;
let isMeasuring = false;

// Reading is asynchronous, so a slow read must not replace what a later one shows.
let latestRefresh = 0;
let latestOpening = 0;

function report(error: unknown): void {
  setText('problem', error instanceof Error ? error.message : String(error));
}

function setResult(next: Result | undefined): void {
  result = next;
  field('download').disabled = !next;
  for (const id of ['trip', 'pixel']) byId(id).hidden = !next;
  if (!next) clearViews();
}

/** Shows the source as the form describes it. True if it gave a picture that needs no guess. */
async function refresh(): Promise<boolean> {
  const turn = ++latestRefresh;
  lockImpliedChoices();
  markGuess();
  let isShown = false;
  try {
    const picture = await source.read();
    if (turn !== latestRefresh) return true;
    const settings = readSettings();
    const original = originalOf(picture, settings);
    showPicture(source.name, picture, original);
    isShown = true;
    const trip = roundTrip(picture, original, settings);
    if (!result) setText('problem', '');
    setResult({ source, picture, converted: trip.converted });
    showViews(picture.frame, trip);
    inspect(original);
    return !picture.isDoubtful;
  } catch (error) {
    if (turn !== latestRefresh) return true;
    // A conversion that is refused leaves the file's own picture in view.
    if (!isShown) clearPicture(source.name);
    setResult(undefined);
    report(error);
    return isShown;
  } finally {
    drawLarge();
  }
}

async function guess(): Promise<void> {
  if (!source.dump) return;
  byId('title').scrollIntoView({ block: 'nearest' });
  await offerGuesses(source.dump.slice(readOffset()), (reading) => {
    showReading(reading);
    attempt(refresh);
  });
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
  hideGuesses();
  showFileFields(next);
  byId('title').scrollIntoView({ block: 'nearest' });
  if (!(await refresh())) await guess();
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

/** A file that can't be opened still takes the place of the last, so that none passes for it. */
function failed({ name }: File, error: unknown): PictureSource {
  return { name, read: () => Promise.reject(error) };
}

function openFirst(files: FileList | null | undefined): void {
  const file = files?.[0];
  if (file) attempt(() => open(openFile(file).catch((error) => failed(file, error))));
}

const BUTTONS: Record<string, () => unknown> = {
  open: () => field('file').click(),
  pattern: () => open(testPattern()),
  camera: toggleCamera,
  guess,
  measure,
  download: () => result && download(result, field('container').value),
};

fillChoices();
watchPointer();
watchViewer(() => attempt(refresh));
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
