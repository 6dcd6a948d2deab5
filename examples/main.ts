import type { Frame } from '../src/index.js';
import type { Reading } from '../src/tools/raw/guess/guess.js';
import { field, fillChoices, followChoice, lockImpliedChoices, readSettings } from './controls.js';
import { byId, setText } from './dom.js';
import { download, type Result } from './download.js';
import { clearCrop, listEdits, readEdits, resetEdits, setOverlay } from './edit-fields.js';
import { readOffset, showFileFields, showReading } from './file-fields.js';
import { hideGuesses, markGuess, offerGuesses } from './guesses.js';
import { inspect, watchPointer } from './inspector.js';
import { originalOf, roundTrip } from './round-trip.js';
import { openCamera } from './sources/camera.js';
import { decodeImage, notAnImage, openFile } from './sources/files.js';
import { type Picture, type PictureSource, sampleLogo, testPattern } from './sources/picture.js';
import { measureSpeed } from './speed.js';
import { clearPicture, drawLarge, showPicture, watchViewer } from './viewer.js';
import { clearViews, showViews } from './views.js';

let source = testPattern();
let result: Result | undefined;
let isMeasuring = false;

// Reading is asynchronous, so a slow read must not replace what a later one shows.
let latestRefresh = 0;
let latestOpening = 0;
let refreshing: Promise<boolean> | undefined;

function report(error: unknown): void {
  setText('problem', error instanceof Error ? error.message : String(error));
}

function setResult(next: Result | undefined): void {
  result = next;
  // Not `disabled`: a tap must still take up a value that has just been corrected.
  byId('download').ariaDisabled = String(!next);
  for (const id of ['trip', 'pixel']) byId(id).hidden = !next;
  if (!next) clearViews();
}

/** A refused edit or conversion leaves the file's own picture in view. False if there is none. */
function showWhatIsLeft(picture: Picture | undefined, original: Frame | undefined): boolean {
  clearPicture(source.name);
  if (!picture) return false;
  showPicture(source.name, picture, original ?? originalOf(picture, readSettings(), {}));
  return true;
}

/** Shows the source as the form describes it. True if it gave a picture that needs no guess. */
function refresh(): Promise<boolean> {
  refreshing = readAndShow(++latestRefresh);
  return refreshing;
}

async function readAndShow(turn: number): Promise<boolean> {
  lockImpliedChoices();
  listEdits();
  markGuess();
  let picture: Picture | undefined;
  let original: Frame | undefined;
  try {
    picture = await source.read();
    if (turn !== latestRefresh) return true;
    const settings = readSettings();
    const edits = readEdits(picture.frame);
    original = originalOf(picture, settings, edits);
    const trip = roundTrip(picture, original, settings, edits);
    showPicture(source.name, picture, original);
    if (!result) setText('problem', '');
    setResult({ source, picture, edits, converted: trip.converted });
    showViews(picture.frame, trip);
    inspect(original);
    return !picture.isDoubtful;
  } catch (error) {
    if (turn !== latestRefresh) return true;
    setResult(undefined);
    report(error);
    return showWhatIsLeft(picture, original);
  } finally {
    drawLarge();
  }
}

/** Saves what the form says now, with a value that is still being typed or read. */
async function save(): Promise<void> {
  let awaited: typeof refreshing;
  refresh();
  while (awaited !== refreshing) {
    awaited = refreshing;
    await awaited;
  }
  if (result) await download(result, field('container').value);
}

function chooseGuess(reading: Reading): Promise<void> {
  showReading(reading);
  return attempt(refresh);
}

/** A file that gave no picture is an error only if it gives no guess either. */
async function guess(): Promise<void> {
  if (!source.dump) return;
  const dump = source.dump.slice(readOffset());
  const turn = latestRefresh;
  const obstacle =
    byId('picture').hidden && (byId('problem').textContent || byId('note').textContent);
  if (obstacle) setText('problem', '');
  byId('title').scrollIntoView({ block: 'nearest' });
  const [best] = await offerGuesses(dump, chooseGuess);
  if (!obstacle || turn !== latestRefresh) return;
  if (!best) return report(obstacle);
  // A size or a format that the name states is not overruled unasked.
  const lacksOnlySize = field('file-format').value && !field('width').value;
  if (lacksOnlySize) return chooseGuess(best);
  setText('note', obstacle);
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
  clearCrop();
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

function openPicture(file: File): Promise<void> {
  return open(openFile(file).catch((error) => failed(file, error)));
}

function changeOverlay(name?: string, frame?: Frame): Promise<boolean> {
  setOverlay(name, frame);
  return refresh();
}

async function openOverlay(file: File): Promise<boolean> {
  const frame = await decodeImage(file);
  if (frame) return changeOverlay(file.name, frame);
  throw notAnImage(file);
}

const PICKERS: Record<string, (file: File) => unknown> = {
  file: openPicture,
  'overlay-file': openOverlay,
};

function onChange({ target }: Event): unknown {
  const control = target as HTMLInputElement;
  followChoice(control);
  if (!control.files) return attempt(refresh);
  const [file] = control.files;
  if (file) attempt(() => PICKERS[control.id](file));
  // So that choosing the same file again is a change.
  control.value = '';
}

const BUTTONS: Record<string, () => unknown> = {
  open: () => field('file').click(),
  pattern: () => open(testPattern()),
  camera: toggleCamera,
  guess,
  'open-overlay': () => field('overlay-file').click(),
  logo: () => changeOverlay('Sample logo', sampleLogo()),
  'remove-overlay': () => changeOverlay(),
  'reset-edits': () => {
    resetEdits();
    // The button is about to be hidden, and would take the keyboard's focus with it.
    byId('large').focus({ preventScroll: true });
    return refresh();
  },
  measure,
  download: save,
};

fillChoices();
watchPointer();
watchViewer(() => attempt(refresh));
for (const [id, action] of Object.entries(BUTTONS)) {
  byId(id).addEventListener('click', () => attempt(action));
}
// Leaving a field can resize the picture, and move the button away before the click lands.
byId('download').addEventListener('mousedown', (event) => event.preventDefault());
for (const id of ['controls', 'edits']) byId(id).addEventListener('change', onChange);
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    const file = event.dataTransfer?.files[0];
    if (type === 'drop' && file) attempt(() => openPicture(file));
  });
}
refresh();
