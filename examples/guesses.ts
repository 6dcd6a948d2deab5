// The likely readings of a dump, as pictures to choose from.

import { toImageData } from '../src/entries/web/index.js';
import { convert } from '../src/index.js';
import { type Guess, paddingOf, type Reading } from '../src/tools/raw/guess/guess.js';
import { byId, canvasWith, grouped, setText } from './dom.js';
import { isShowing, readFileColors } from './file-fields.js';
import { forScreen } from './round-trip.js';
import { rawFrameAt } from './sources/raw.js';

const THUMBNAIL = { format: 'RGBX', width: 400, height: 300 } as const;

let worker: Worker | undefined;
let offered: { reading: Reading; button: HTMLButtonElement }[] = [];

export function hideGuesses(): void {
  worker?.terminate();
  worker = undefined;
  offered = [];
  byId('guesses').replaceChildren();
  byId('guessing').hidden = true;
}

/** Marks the guess that the form holds, if any. */
export function markGuess(): void {
  for (const { reading, button } of offered) button.ariaPressed = String(isShowing(reading));
}

function detailsOf(reading: Reading): string {
  const { stride, storedHeight } = paddingOf(reading);
  const { frames } = reading;
  const details = [
    stride && `stride ${stride}`,
    storedHeight && `${storedHeight} rows stored`,
    frames === 1 ? '1 frame' : `${grouped(frames)} frames`,
  ];
  return details.filter(Boolean).join(', ');
}

async function buttonFor(file: Blob, reading: Reading): Promise<HTMLButtonElement> {
  const { format, width, height, stride, storedHeight } = reading;
  const frame = await rawFrameAt(file, { format, width, height, stride, storedHeight }, 0);
  const { colorSpace, mapsColors } = readFileColors(format);
  const small = convert({ ...frame, colorSpace }, THUMBNAIL, { fit: 'inside' });
  const image = toImageData(forScreen(small, 'RGBX', mapsColors));
  const details = document.createElement('small');
  details.textContent = detailsOf(reading);
  const button = document.createElement('button');
  button.append(canvasWith(image), `${format} ${width}×${height}`, details);
  return button;
}

/** Resolves to the readings on offer, best first. */
export async function offerGuesses(
  file: Blob,
  choose: (reading: Reading) => void,
): Promise<Reading[]> {
  hideGuesses();
  byId('guessing').hidden = false;
  setText('verdict', 'Guessing the layout from the content…');
  const own = new Worker(new URL('./guess-worker.ts', import.meta.url), { type: 'module' });
  worker = own;
  const { readings, reason } = await new Promise<Guess>((resolve) => {
    own.onmessage = ({ data }) => resolve(data);
    own.onerror = () => resolve({ readings: [], reason: 'The worker that guesses did not run.' });
    own.postMessage(file);
  });
  own.terminate();
  const buttons = await Promise.all(readings.map((reading) => buttonFor(file, reading)));
  if (worker !== own) return [];
  offered = readings.map((reading, index) => ({ reading, button: buttons[index] }));
  for (const { reading, button } of offered) button.onclick = () => choose(reading);
  byId('guesses').append(...buttons);
  markGuess();
  setText(
    'verdict',
    readings.length > 0
      ? 'Guesses, best first. Choose the one that looks right.'
      : `No guess for this file. ${reason}`,
  );
  return readings;
}
