import {
  hexLayout,
  isometricLayout,
  obliqueLayout,
  squareLayout,
  staggeredLayout,
  triangleLayout,
  turnLayout,
} from 'grid-bimap';

export const SQ = squareLayout({ tileWidth: 32 });
export const ISO = isometricLayout({ tileWidth: 64, tileHeight: 32, origin: { x: -32, y: 0 } });
export const STAG = staggeredLayout({ tileWidth: 64, tileHeight: 32 });
export const HEXY = hexLayout({ tileWidth: 28, tileHeight: 32, sideLength: 16 });
export const HEXX = hexLayout({ tileWidth: 32, tileHeight: 28, sideLength: 16, staggerAxis: 'x' });
export const TRI = triangleLayout({ tileWidth: 40, tileHeight: 34 });

const origin = { x: -13.7, y: 250.1 };
const staggers = ['x', 'y'].flatMap((staggerAxis) =>
  ['odd', 'even'].map((staggerIndex) => ({ staggerAxis, staggerIndex })),
);
const named = (kind, make) =>
  staggers.map((each) => [`${kind} ${each.staggerAxis} ${each.staggerIndex}`, make(each)]);

const pivot = { col: 3, row: -2 };
const flatHexes = {
  tileWidth: 72,
  tileHeight: 40,
  sideLength: 11,
  staggerAxis: 'x',
  staggerIndex: 'even',
  origin,
};

/** Each kind of layout, turned. */
const TURNED = [
  ['square, turned', turnLayout(squareLayout({ tileWidth: 19.2, tileHeight: 33.3, origin }), 1, pivot)],
  ['isometric, turned', turnLayout(ISO, 3, pivot)],
  ['staggered, turned', turnLayout(STAG, 1, pivot)],
  ['hex, turned', turnLayout(HEXY, 1, pivot)],
  ['flat hex, turned twice', turnLayout(turnLayout(hexLayout(flatHexes), 1), 3, pivot)],
  [
    'oblique, turned',
    turnLayout(obliqueLayout({ tileWidth: 40, tileHeight: 30, skewX: 12, origin }), 1, pivot),
  ],
  ['triangle, turned', turnLayout(TRI, 1, pivot)],
];

/** Hexes with space between them. */
const SPACED = [
  ['hex with a gap', hexLayout({ radius: 20, gap: 4 })],
  [
    'flat hex with a gap, turned',
    turnLayout(hexLayout({ radius: 17, staggerAxis: 'x', staggerIndex: 'even', gap: 3, origin }), 2, pivot),
  ],
];

/** Layouts whose cells leave no gaps, as `[name, layout]`. */
export const TILINGS = [
  ['square', SQ],
  ['square, inexact', squareLayout({ tileWidth: 19.2, tileHeight: 33.3, origin })],
  ['isometric', ISO],
  ['isometric, inexact', isometricLayout({ tileWidth: 31.1, tileHeight: 47, origin })],
  ...named('staggered', (each) => staggeredLayout({ tileWidth: 64, tileHeight: 33, origin, ...each })),
  ...named('squashed hex', (each) =>
    hexLayout({ tileWidth: 72, tileHeight: 40, sideLength: 11, origin, ...each }),
  ),
  ['regular hex', hexLayout({ radius: 20 })],
  ['oblique', obliqueLayout({ tileWidth: 40, tileHeight: 30, skewX: 12, origin })],
  ['oblique, both skews', obliqueLayout({ tileWidth: 40, tileHeight: 30, skewX: -22, skewY: 9 })],
  ['triangle', triangleLayout({ tileWidth: 40, tileHeight: 34.6, origin })],
  ...TURNED,
];

/** Those, and the odd ones. */
export const LAYOUTS = [
  ...TILINGS,
  ...SPACED,
  ['square with a gap', squareLayout({ tileWidth: 30, tileHeight: 20, gap: 4, origin })],
  ['hex as bricks', hexLayout({ tileWidth: 40, tileHeight: 20, sideLength: 20 })],
  ['oblique, mirrored', obliqueLayout({ tileWidth: 20, tileHeight: 20, skewX: 40, skewY: 30 })],
];
