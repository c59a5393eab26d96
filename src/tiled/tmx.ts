import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { MAX_DEPTH, type Raw, TiledError } from './fields.js';

const LAYER_TYPES = new Map([
  ['layer', 'tilelayer'],
  ['objectgroup', 'objectgroup'],
  ['imagelayer', 'imagelayer'],
  ['group', 'group'],
]);

const elementsOf = (parent: XmlElement | undefined, name?: string): XmlElement[] =>
  (parent?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && (!name || child.name === name),
  );

const first = (parent: XmlElement, name: string): XmlElement | undefined => elementsOf(parent, name)[0];

/** The element's own text, without that of unknown elements within it. */
const textOf = (element: XmlElement): string =>
  element.children
    .map((child) => (child instanceof XmlElement || !('text' in child) ? '' : child.text))
    .join('');

function property(element: XmlElement): Raw {
  const { name, type, value } = element.attributes;
  if (type === 'class') return { name, type, members: properties(element) };
  if (type === 'list') return { name, type, value: elementsOf(element, 'item').map(property) };
  return { name, type, value: value ?? textOf(element) };
}

const properties = (owner: XmlElement): Raw[] =>
  elementsOf(owner, 'properties').flatMap((list) => elementsOf(list, 'property').map(property));

const common = (element: XmlElement): Raw => ({ ...element.attributes, properties: properties(element) });

function object(element: XmlElement): Raw {
  const points = (name: string) =>
    first(element, name)
      ?.attributes.points?.match(/\S+/g)
      ?.map((pair) => ({ x: pair.split(',')[0], y: pair.split(',')[1] }));
  const text = first(element, 'text');
  return {
    ...common(element),
    ellipse: first(element, 'ellipse') && true,
    capsule: first(element, 'capsule') && true,
    point: first(element, 'point') && true,
    polygon: points('polygon'),
    polyline: points('polyline'),
    text: text && { text: textOf(text) },
  };
}

function imageOf(owner: XmlElement): Raw {
  const image = first(owner, 'image');
  const { source, format = 'png', width, height, trans } = image?.attributes ?? {};
  const data = image && first(image, 'data');
  const embedded =
    data && `data:image/${format.replace(/\W/g, '')};base64,${textOf(data).replace(/\s/g, '')}`;
  return { image: source ?? embedded, imagewidth: width, imageheight: height, transparentcolor: trans };
}

function tileData(data: XmlElement): Raw {
  const { encoding, compression } = data.attributes;
  const content = (holder: XmlElement) =>
    encoding ? textOf(holder) : elementsOf(holder, 'tile').map((tile) => tile.attributes.gid ?? 0);
  const chunks = elementsOf(data, 'chunk').map((chunk) => ({ ...chunk.attributes, data: content(chunk) }));
  return { encoding, compression, ...(chunks.length ? { chunks } : { data: content(data) }) };
}

function layers(parent: XmlElement, depth: number): Raw[] {
  // One level too many is kept, for the reader to refuse by name.
  return (depth > MAX_DEPTH ? [] : elementsOf(parent)).flatMap((element) => {
    const type = LAYER_TYPES.get(element.name);
    const data = type === 'tilelayer' && first(element, 'data');
    if (!type) return [];
    return {
      ...common(element),
      type,
      layers: type === 'group' ? layers(element, depth + 1) : undefined,
      objects: elementsOf(element, 'object').map(object),
      ...imageOf(element),
      ...(data && tileData(data)),
    };
  });
}

function tileset(element: XmlElement): Raw {
  const tiles = elementsOf(element, 'tile').map((tile) => {
    const group = first(tile, 'objectgroup');
    return {
      ...common(tile),
      ...imageOf(tile),
      animation: elementsOf(first(tile, 'animation'), 'frame').map((frame) => ({ ...frame.attributes })),
      objectgroup: group && { ...common(group), objects: elementsOf(group, 'object').map(object) },
    };
  });
  return {
    ...common(element),
    ...imageOf(element),
    tileoffset: { ...first(element, 'tileoffset')?.attributes },
    tiles,
  };
}

function convert(root: XmlElement): Raw {
  const tilesets = elementsOf(root, 'tileset').map(tileset);
  const instance = first(root, 'object');
  if (root.name === 'map') return { ...common(root), type: 'map', tilesets, layers: layers(root, 0) };
  if (root.name === 'tileset') return { ...tileset(root), type: 'tileset' };
  if (root.name === 'template')
    return { type: 'template', tileset: tilesets[0], object: instance && object(instance) };
  return { xmlRoot: root.name };
}

/** A TMX, TSX or TX file in the shape of its JSON twin. The parser expands no entity from a DOCTYPE. */
export function parseTmx(text: string, where: string): Raw {
  try {
    return convert(parseXml(text).root as XmlElement);
  } catch (cause) {
    const { message, pos } = cause as Error & { pos?: number };
    if (pos === undefined) {
      throw new TiledError(`${where} is nested too deeply; the limit is ${MAX_DEPTH} groups. Flatten it.`, {
        cause,
      });
    }
    // Name the layer that was open, if one was.
    const start = text.lastIndexOf(
      '<layer',
      /end tag for element (layer|data|chunk)/.test(message) ? text.length : pos,
    );
    const name = text.includes('</layer', start)
      ? undefined
      : /^[^>]*\sname=("[^"]*")/.exec(text.slice(start, start + 999))?.[1];
    const place = start >= 0 && name ? ` in layer ${name}` : '';
    throw new TiledError(
      `${where} is cut off or damaged${place}: ${message.split('\n')[0]?.slice(0, 200)}. Save it again from Tiled.`,
      { cause },
    );
  }
}
