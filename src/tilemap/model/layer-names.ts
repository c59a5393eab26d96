import { refuse } from '../../errors.js';
import type { LayerInfo } from './layer-types.js';

export const pathOf = ({ groups, name }: LayerInfo): string =>
  [...groups.map((group) => group.name), name].join('/');

/** Those with just this path, or failing that those whose path ends so. */
export function layersNamed<Layer extends LayerInfo>(layers: readonly Layer[], name: string): Layer[] {
  const exact = layers.filter((layer) => pathOf(layer) === name);
  return exact.length > 0 ? exact : layers.filter((layer) => pathOf(layer).endsWith(`/${name}`));
}

export function findLayer<Layer extends LayerInfo>(layers: readonly Layer[], name: string): Layer {
  const found = typeof name === 'string' ? layersNamed(layers, name) : [];
  const [first] = found;
  if (!first) return refuse('The layer', name, `one of these: ${layers.map(pathOf).join(', ')}`);
  if (found.length === 1) return first;
  return refuse(
    'The layer',
    name,
    `a path that only one has, or map.allLayers; it could be ${found.map(pathOf).join(' or ')}`,
  );
}
