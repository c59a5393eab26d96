import { resolve } from 'node:path';

export const OWN_FOLDER = resolve('test/fixtures/art');
/** Other projects' maps, with what tmxrasterizer draws of each in `rendered`. The tests use them if they are there. */
export const OTHER_FOLDER = resolve(process.env.TILED_ART ?? '../shared/tiled/art');
