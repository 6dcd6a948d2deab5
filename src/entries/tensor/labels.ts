// A tensor converter is planned for its shape's primaries and transfer, even with no intent stated.

import {
  convertsUnasked,
  relabelled,
  sourceLabels,
  statedLabels,
} from '../../engine/request/srgb.js';
import { isObject } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { FrameShape } from '../../types/frames.js';
import type { TensorRequest } from './request.js';

/**
 * The frame as the planned converter should see it. One that `toTensor` would convert is refused by
 * a plan that maps no colours. A plan that does compares the labels itself.
 */
export function checkLabels<Given>(frame: Given, planned: TensorRequest): Given {
  const stated = isObject(frame) && (frame as Partial<FrameShape>).colorSpace;
  if (!stated) return frame;
  const { source, mapping } = planned.request;
  const { primaries, transfer } = statedLabels(stated);
  const labels = {
    primaries: primaries ?? source.colorSpace.primaries,
    transfer: transfer ?? source.colorSpace.transfer,
  };
  if (mapping) {
    const filled = sourceLabels(labels, planned.statedOptions);
    const isWhole = filled?.primaries === labels.primaries && filled?.transfer === labels.transfer;
    return filled && !isWhole ? (relabelled(frame as object, filled) as Given) : frame;
  }
  if (!convertsUnasked(labels, planned.statedOptions)) return frame;
  const names = [primaries, transfer].filter(Boolean).join(' and ');
  throw new LumachromaError(
    'FRAME_MISMATCH',
    `This converter was made for frames that are not PQ, HLG or BT.2020, but got one in ${names}. Put that colorSpace in its shape, or give it intent: "none".`,
  );
}
