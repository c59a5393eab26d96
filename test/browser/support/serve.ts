import { cpSync, existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { build, preview } from 'vite';
import config from '../../../vite.config.ts';
import { OTHER_FOLDER } from '../../support/art-folders.js';
import { findBrowser } from './find-browser.js';

/** Builds the demo and the test page, each under a sub-path, and serves them on loopback. */
export default async function serve(project) {
  const { provide } = project;
  const site = resolve(`.cache/site-${project.name}`);
  if (!process.env.OTHER_BROWSERS) provide('browserPath', findBrowser());
  const demo = config({ mode: 'production', command: 'build' });
  const buildAt = (path, root, options) =>
    build({
      ...demo,
      ...root,
      configFile: false,
      mode: 'production',
      logLevel: 'warn',
      build: { ...options, outDir: `${site}/${path}` },
    });
  await buildAt('some/path', {}, demo.build);
  await buildAt(
    'lab',
    { root: resolve('test/browser/lab'), publicDir: resolve('test/fixtures/tiled') },
    {
      emptyOutDir: true,
      minify: true,
      chunkSizeWarningLimit: 20_000,
      rolldownOptions: {
        input: ['index.html', 'frame.html'].map((page) => resolve('test/browser/lab', page)),
      },
    },
  );
  // As a plugin would bundle it.
  const lib = { entry: resolve('test/browser/lab/copy.js'), formats: ['es'], fileName: 'copy' };
  await buildAt('copy', { publicDir: false }, { emptyOutDir: true, lib });
  for (const folder of ['art', 'pictures'])
    cpSync(`test/fixtures/${folder}`, `${site}/lab/${folder}`, { recursive: true });
  if (existsSync(OTHER_FOLDER)) cpSync(OTHER_FOLDER, `${site}/lab/others`, { recursive: true });
  const server = await preview({
    configFile: false,
    appType: 'mpa',
    build: { outDir: site },
    // So that the browser keeps the engines, and their compiled code, from one test to the next.
    preview: { host: '127.0.0.1', port: 0, headers: { 'Cache-Control': 'max-age=3600' } },
  });
  provide('site', server.resolvedUrls.local[0]);
  return () => server.close();
}
