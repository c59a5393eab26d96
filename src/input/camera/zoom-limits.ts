import { refuse } from '../../errors.js';
import { inverse, type Matrix, transformRect } from '../../geometry/matrix.js';
import { checkSize, type Rect } from '../../geometry/space.js';
import { type CameraBounds, hasEdges, rectOf } from './camera-bounds.js';
import type { CameraRig } from './camera-rig.js';
import type { CameraOptions } from './camera-types.js';

const DEFAULT_MIN_ZOOM = 0.1;

export type ZoomLimits = Required<Pick<CameraOptions, 'minZoom' | 'maxZoom'>>;

export function readZoomLimits({
  minZoom = DEFAULT_MIN_ZOOM,
  maxZoom = 10,
  bounds,
}: CameraOptions): ZoomLimits {
  checkSize('maxZoom', maxZoom);
  if (minZoom === 'fit' || minZoom === 'fill') {
    if (!bounds || !hasEdges(bounds))
      refuse('bounds', bounds, `a board or a rectangle, since minZoom is "${minZoom}"`);
  } else if (!(Number.isFinite(minZoom) && minZoom > 0 && minZoom <= maxZoom))
    refuse('minZoom', minZoom, 'a number above 0 and at most maxZoom, or "fit" or "fill"');
  return { minZoom, maxZoom };
}

/** How the world looks through a camera at zoom 1. */
function lensOf(rig: CameraRig): Matrix {
  const { a, b, c, d } = rig.matrix();
  const { zoom } = rig;
  return { a: a / zoom, b: b / zoom, c: c / zoom, d: d / zoom, e: 0, f: 0 };
}

/** The size of a rectangle, with `endless` for a side that has no end. */
function sizeOf({ width, height }: Rect, endless: number): Rect {
  const lengthOf = (side: number) => (Number.isFinite(side) ? Math.abs(side) : endless);
  return { x: 0, y: 0, width: lengthOf(width), height: lengthOf(height) };
}

function zoomFitting(rect: Rect, rig: CameraRig): number {
  const drawn = transformRect(lensOf(rig), sizeOf(rect, 0));
  return Math.min(rig.viewport.width / drawn.width, rig.viewport.height / drawn.height);
}

function zoomFilling(rect: Rect, rig: CameraRig): number {
  const seen = transformRect(inverse(lensOf(rig)), rig.viewport);
  const { width, height } = sizeOf(rect, Infinity);
  return Math.max(seen.width / width, seen.height / height);
}

/** The zoom at which all of a rectangle just shows, or at which it just fills the view. There is none if either has no size. */
export function zoomTo(mode: 'fit' | 'fill', rect: Rect, rig: CameraRig): number | undefined {
  const zoom = mode === 'fit' ? zoomFitting(rect, rig) : zoomFilling(rect, rig);
  return Number.isFinite(zoom) && zoom > 0 ? zoom : undefined;
}

/** `minZoom` as a number, for the bounds and the view as they are now. */
export function leastZoomOf(
  { minZoom }: ZoomLimits,
  bounds: CameraBounds | undefined,
  rig: CameraRig,
): number {
  if (typeof minZoom === 'number') return minZoom;
  const rect = bounds && rectOf(bounds);
  return (rect && zoomTo(minZoom, rect, rig)) ?? DEFAULT_MIN_ZOOM;
}
