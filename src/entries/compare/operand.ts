import { sourceViews } from '../../engine/convert.js';
import { type Picture, pictureOf } from '../../engine/plan/picture.js';
import type { Request } from '../../engine/request/request.js';
import { resolveRequest } from '../../engine/request/resolve.js';
import type { PlaneView } from '../../format/view.js';
import type { Source } from '../../types/frames.js';
import { ENGINE } from '../main/engine.js';

/** One of the two frames, checked. `picture` and `views` are its visible part. */
export interface Operand {
  request: Request;
  picture: Picture;
  views: PlaneView[];
}

export function operandOf(frame: Source): Operand {
  const request = resolveRequest(ENGINE, frame, {}, undefined);
  const picture = pictureOf(request.source, request.rect);
  return { request, picture, views: sourceViews(request, frame) };
}
