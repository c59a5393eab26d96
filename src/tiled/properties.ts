import { refuse, show } from '../errors.js';
import type { MapProperties, PropertyValue } from '../tilemap/model/tile-types.js';
import { Fields, isRaw, MAX_DEPTH } from './fields.js';
import { resolvePath } from './file-paths.js';

/** `fromEntries` defines each name as a field of its own, so `__proto__` is just a name. */
const collect = (entries: [string, PropertyValue][]): MapProperties =>
  Object.freeze(Object.fromEntries(entries));

/** As Tiled writes them. */
const SPECIAL_NUMBERS = new Map<unknown, number>([
  ['', 0],
  ['inf', Infinity],
  ['-inf', -Infinity],
  ['nan', Number.NaN],
]);

/** For properties that are not all the map's own, the file that each came from. */
const origins = new WeakMap<object, (name: string) => string | undefined>();

function markOrigin(value: PropertyValue, file: string): void {
  if (typeof value !== 'object') return;
  origins.set(value, () => file);
  for (const member of Object.values(value)) markOrigin(member, file);
}

function checkDepth(owner: Fields, depth: number): void {
  if (depth > MAX_DEPTH) owner.fail(`its properties are nested over ${MAX_DEPTH} deep`, 'Flatten them');
}

/** A value that carries no type: a member of a class in JSON, or any property in JSON before Tiled 1.2. */
function plainValue(owner: Fields, value: unknown, depth: number): PropertyValue {
  checkDepth(owner, depth);
  if (Array.isArray(value)) {
    return Object.freeze(
      value.map((item) =>
        isRaw(item) && 'type' in item && 'value' in item
          ? typedValue(new Fields(item, owner.where), depth + 1)
          : plainValue(owner, item, depth + 1),
      ),
    );
  }
  if (isRaw(value))
    return collect(Object.entries(value).map(([name, item]) => [name, plainValue(owner, item, depth + 1)]));
  return (value ?? '') as PropertyValue;
}

function typedValue(property: Fields, depth: number): PropertyValue {
  checkDepth(property, depth);
  const type = property.text('type');
  if (type === 'int' || type === 'float' || type === 'object') {
    return SPECIAL_NUMBERS.get(property.raw.value) ?? property.number('value', 0);
  }
  if (type === 'bool') return property.raw.value !== '' && property.flag('value', false);
  if (type === 'list') {
    return Object.freeze(
      property.list('value').map((item) => typedValue(new Fields(item, property.where), depth + 1)),
    );
  }
  if (type === 'class' && !property.has('value')) return typedList(property, 'members', depth + 1);
  return plainValue(property, property.raw.value, depth);
}

function typedList(owner: Fields, field: string, depth: number): MapProperties {
  return collect(
    owner.list(field).map((raw) => {
      const name = new Fields(raw, `${owner.where}, a property`).text('name');
      return [name, typedValue(new Fields(raw, `${owner.where}, property ${show(name)}`), depth)];
    }),
  );
}

/** The custom properties of a map, a layer, an object, a tileset or a tile. `file` is the one that holds them, if not the map. */
export function readProperties(owner: Fields, file?: string): MapProperties {
  const given = owner.raw.properties;
  const properties = isRaw(given)
    ? (plainValue(owner, given, 0) as MapProperties)
    : typedList(owner, 'properties', 0);
  if (file !== undefined) markOrigin(properties, file);
  return properties;
}

/** Later ones win. */
export function mergeProperties(...all: (MapProperties | undefined)[]): MapProperties {
  const present = all.filter((properties) => properties !== undefined);
  const merged = collect(present.flatMap((properties) => Object.entries(properties)));
  origins.set(merged, (name) => {
    const winner = present.filter((properties) => Object.hasOwn(properties, name)).at(-1);
    return winner && origins.get(winner)?.(name);
  });
  return merged;
}

/** A file property as a path from the map's folder. Its own value is from that of the tileset or template that gave it. */
export function filePathOf(properties: MapProperties, name: string): string | undefined {
  if (typeof name !== 'string')
    refuse('name', name, 'that of a property, as in filePathOf(object.properties, "sound")');
  const value = properties?.[name];
  return typeof value === 'string' && value !== ''
    ? resolvePath(value, origins.get(properties)?.(name))
    : undefined;
}
