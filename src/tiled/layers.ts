import { show } from '../errors.js';
import { multiplyColors } from '../tilemap/model/cell-tints.js';
import { BLEND_MODES, type ImageLayer, type LayerInfo } from '../tilemap/model/layer-types.js';
import { InheritedVisibility } from '../tilemap/model/visibility.js';
import { Fields, MAX_DEPTH } from './fields.js';
import { readProperties } from './properties.js';
import { readPicture } from './tilesets.js';

/** A layer or a group, before what is in it has been read. */
export interface LayerHead {
  readonly fields: Fields;
  readonly info: LayerInfo;
  readonly visibility: InheritedVisibility;
}

const NO_TINT = { color: 0xffffff, alpha: 1 };

const multiplyTints = (a: LayerInfo['tint'], b: LayerInfo['tint']): LayerInfo['tint'] => ({
  color: multiplyColors(a.color, b.color),
  alpha: a.alpha * b.alpha,
});

export function readImageLayer({ fields, info }: LayerHead): ImageLayer {
  const frame = {
    x: 0,
    y: 0,
    width: fields.pixels('imagewidth'),
    height: fields.pixels('imageheight'),
  };
  return {
    ...info,
    kind: 'image',
    picture: readPicture(fields, undefined, frame),
    repeatX: fields.flag('repeatx', false),
    repeatY: fields.flag('repeaty', false),
  };
}

/** Before Tiled 0.15, an image layer had its offset as `x` and `y`, and Tiled still reads those. */
function ownOffset(fields: Fields, axis: 'x' | 'y'): number {
  const isOldImageLayer =
    fields.raw.type === 'imagelayer' && !fields.has('offsetx') && !fields.has('offsety');
  return fields.number(isOldImageLayer ? axis : `offset${axis}`, 0);
}

/** The layers and groups under a map or a group in document order, each with its groups' effects folded in. */
export function* readHeads(
  parent: Fields,
  groups: readonly LayerInfo[] = [],
  groupVisibility?: InheritedVisibility,
): Generator<LayerHead> {
  if (groups.length > MAX_DEPTH)
    parent.fail(`groups are nested over ${MAX_DEPTH} deep`, 'Flatten some of them');
  const group = groups.at(-1);
  for (const raw of parent.list('layers')) {
    const name = new Fields(raw, `${parent.where}, a layer`).text('name');
    const fields = new Fields(raw, `Layer ${show(name)}`);
    const offset = (axis: 'x' | 'y') => ownOffset(fields, axis) + (group?.offset[axis] ?? 0);
    const parallax = (axis: 'x' | 'y') =>
      fields.number(`parallax${axis}`, 1) * (group?.parallax[axis] ?? 1) + 0;
    const visibility = new InheritedVisibility(
      { visible: fields.flag('visible', true), opacity: fields.number('opacity', 1) },
      groupVisibility,
    );
    const ownMode = BLEND_MODES.find((mode) => mode !== 'normal' && mode === fields.raw.mode);
    const info: LayerInfo = {
      id: fields.number('id', 0),
      name,
      type: fields.text('class'),
      properties: readProperties(fields),
      groups,
      offset: { x: offset('x'), y: offset('y') },
      visible: visibility.visible,
      opacity: visibility.opacity,
      blendMode: ownMode ?? group?.blendMode ?? 'normal',
      parallax: { x: parallax('x'), y: parallax('y') },
      tint: multiplyTints(fields.color('tintcolor') ?? NO_TINT, group?.tint ?? NO_TINT),
    };
    if (!fields.text('type')) fields.fail('type is missing');
    yield { fields, info, visibility };
    if (fields.raw.type === 'group') yield* readHeads(fields, [...groups, info], visibility);
  }
}
