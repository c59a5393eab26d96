import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { loadTiledMap, TiledError } from 'grid-bimap/tiled';
import { expect, it } from 'vitest';
import { at } from '../support/naive.js';
import { tmx } from './support.js';

const tilesets = (...paths) =>
  tmx(paths.map((path, i) => `<tileset firstgid="${i + 1}" source="${path}"/>`).join(''));
const TILESET = '<tileset name="t" tilewidth="32" tileheight="32"/>';

/** A `fetch` over some texts, which notes what is asked of it. */
function site(texts) {
  const asked = [];
  const fetch = async (url) => {
    asked.push(url);
    return new Response(texts[url] ?? 'Not here', { status: url in texts ? 200 : 404 });
  };
  return { asked, fetch };
}

it('loads a map with its tilesets and templates from a server, each once', async () => {
  const asked = [];
  const server = createServer(({ url }, response) => {
    const file = join(import.meta.dirname, '../fixtures', url);
    asked.push(url);
    if (url === '/latest') response.writeHead(302, { location: '/cases/unsupplied-files.tmx' }).end();
    else response.writeHead(existsSync(file) ? 200 : 404).end(existsSync(file) ? readFileSync(file) : '');
  });
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  const map = await loadTiledMap(new URL(`http://127.0.0.1:${server.address().port}/latest`)).finally(() =>
    server.close(),
  );
  expect([map.objects.map(({ cell }) => cell), map.missingFiles]).toEqual([[at(1, 1), at(3, 2)], []]);
  expect(asked.slice(2).sort()).toEqual([
    '/cases/sub/chest.tx',
    '/cases/sub/t.tsx',
    '/cases/sub/topleft.tsx',
  ]);
  expect(map.url).toMatch(/cases\/unsupplied-files.tmx$/);
});

it('asks for the files side by side, by paths from the map’s folder', async () => {
  const { asked, fetch } = site({
    'maps/a.tmx?v=2': tilesets('../sets/a b#.tsx', 'c.tsx'),
    'sets/a%20b%23.tsx': TILESET,
    'maps/c.tsx': TILESET,
  });
  const waiting = [];
  const together = (url) =>
    url.includes('.tsx')
      ? new Promise((done) => waiting.push(done) === 2 && waiting.map((go) => go()))
      : Promise.resolve();
  await loadTiledMap('maps/a.tmx?v=2', { fetch: (url) => together(url).then(() => fetch(url)) });
  expect(asked).toHaveLength(3);
});

it.each([
  [{ 'a.tmx': tilesets('gone.tsx') }, /"gone.tsx".*status 404/],
  [
    { 'a.tmx': tilesets('t.tsx'), 't.tsx': '<!doctype html><html>' },
    /"t.tsx" \(status 200\) seems to be an HTML page/,
  ],
  [{}, /"a.tmx".*status 404/],
  [{ 'a.tmx': tilesets('1.tsx', '2.tsx', '3.tsx') }, /3 files or more, and the limit is 2/],
])('names what is wrong: %#', async (texts, message) => {
  const load = loadTiledMap('a.tmx', { fetch: site(texts).fetch, maxFiles: 2 });
  await expect(load).rejects.toThrow(message);
  await expect(load).rejects.toBeInstanceOf(TiledError);
});

it.each([
  'https://other.example/t.tsx',
  '//other.example/t.tsx',
  '/t.tsx',
  'C:/tiles/t.tsx',
  '\\\\host\\t.tsx',
])('does not follow %s', async (path) => {
  const { asked, fetch } = site({ 'a.tmx': tilesets('ok.tsx', path) });
  await expect(loadTiledMap('a.tmx', { fetch })).rejects.toThrow(/only relative paths/);
  expect(asked).toEqual(['a.tmx']);
});

it('can be aborted', async () => {
  const stopper = new AbortController();
  const fetch = (_url, { signal }) =>
    new Promise((_, fail) => signal.addEventListener('abort', () => fail(signal.reason)));
  const load = loadTiledMap('a.tmx', { fetch, signal: stopper.signal });
  stopper.abort();
  await expect(load).rejects.toMatchObject({ name: 'AbortError' });
});
