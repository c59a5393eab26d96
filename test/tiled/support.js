import { readTiledMap } from 'grid-bimap/tiled';

export const tileLayer = (fields) => ({
  type: 'tilelayer',
  name: 'ground',
  width: 2,
  height: 2,
  data: [1, 2, 0, 4],
  ...fields,
});

export const jsonMap = (fields) => ({
  type: 'map',
  orientation: 'orthogonal',
  width: 8,
  height: 8,
  tilewidth: 32,
  tileheight: 32,
  tilesets: [{ firstgid: 1, name: 'land', tilewidth: 32, tileheight: 32 }],
  layers: [],
  ...fields,
});

export const tmx = (body, attributes = '') =>
  `<map orientation="orthogonal" width="8" height="8" tilewidth="32" tileheight="32" ${attributes}>${body}</map>`;

export const readObjects = (objects, fields, options) =>
  readTiledMap(jsonMap({ layers: [{ type: 'objectgroup', name: 'things', objects }], ...fields }), options)
    .objects;

/** All that a map says, as plain data. */
export const contentOf = (map) => ({
  ...map,
  grid: map.grid.toJSON(),
  layers: map.layers.map(({ grid, tileAt, ...rest }) => ({
    ...rest,
    grid: grid.toJSON(),
    tiles: [...grid.keys()].map(tileAt),
  })),
});
