import { fileURLToPath } from 'node:url';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

const alias = [
  { find: /^grid-bimap$/, replacement: path('src/index.ts') },
  { find: /^grid-bimap\/(\w+)$/, replacement: path('src/$1/index.ts') },
];

/** One output file for each source file, so that a user's bundler can drop whole modules. */
const library: ViteUserConfig = {
  build: {
    target: 'es2022',
    minify: false,
    sourcemap: true,
    lib: {
      entry: ['src/index.ts', 'src/phaser/index.ts', 'src/pixi/index.ts', 'src/tiled/index.ts'].map(path),
      formats: ['es'],
    },
    rolldownOptions: {
      // Inlining leaves bare imports behind, which esbuild warns its users about.
      optimization: { inlineConst: false },
      external: /^[@a-z][^:]*$/,
      output: { preserveModules: true, preserveModulesRoot: path('src'), entryFileNames: '[name].js' },
    },
  },
};

/** Everything in one file, as the global `gridBimap`, for a script tag. */
const script: ViteUserConfig = {
  build: {
    target: 'es2022',
    emptyOutDir: false,
    sourcemap: true,
    license: { fileName: 'grid-bimap.min.licenses.md' },
    lib: {
      entry: path('src/script.ts'),
      name: 'gridBimap',
      formats: ['iife'],
      fileName: () => 'grid-bimap.min.js',
    },
  },
};

const demo: ViteUserConfig = {
  root: path('demo'),
  base: './',
  resolve: { alias },
  build: {
    outDir: path('.cache/demo'),
    emptyOutDir: true,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: ['index', 'pixi', 'examples/index'].map((page) => path(`demo/${page}.html`)) },
  },
};

const unitTests = {
  name: 'unit',
  alias,
  include: ['test/**/*.test.ts'],
  exclude: ['test/browser/**'],
  setupFiles: ['test/support/seed.ts'],
  isolate: false,
  maxWorkers: 2,
  testTimeout: 60_000,
};

/** The same on a compiled copy of `src`, which is quicker, but which nothing could watch. */
const compiledUnitTests = {
  ...unitTests,
  globalSetup: ['test/support/compile.ts'],
  alias: [
    { find: /^grid-bimap$/, replacement: path('.cache/compiled/index.js') },
    { find: /^grid-bimap\/(\w+)$/, replacement: path('.cache/compiled/$1/index.js') },
    { find: /^(?:\.\.\/)+src\/(.+)\.[jt]s$/, replacement: path('.cache/compiled/$1.js') },
  ],
  // The naive models import nothing of the library, so Node can load them too.
  server: { deps: { external: [/\.cache\/compiled\//, /test\/support\/(naive|graph|random)\.js/] } },
};

const browserTests = (name: string, browser: string, files: string, groupOrder: number) => ({
  name,
  alias,
  include: [`test/browser/${files}.test.ts`],
  provide: { browser },
  globalSetup: ['test/browser/support/serve.ts'],
  setupFiles: ['test/browser/support/hooks.js'],
  isolate: browser !== 'chromium',
  fileParallelism: browser === 'chromium',
  maxWorkers: 3,
  sequence: { groupOrder },
  testTimeout: 240_000,
  hookTimeout: 120_000,
});

const IN_EVERY_BROWSER = '{picture,gestures,page,carrying,moving-pieces,tiled-maps}';

// `npm run test:browsers` sets this, once it has found the browsers and a screen for them.
const projects = process.env.OTHER_BROWSERS
  ? ['firefox', 'webkit'].map((browser, i) => browserTests(browser, browser, IN_EVERY_BROWSER, i))
  : [
      process.argv.includes('run') ? compiledUnitTests : unitTests,
      browserTests('browser', 'chromium', '*', 1),
    ];

const tests: ViteUserConfig = {
  test: { projects: projects.map((test) => ({ test })) },
};

const configs: Record<string, ViteUserConfig> = { library, script, test: tests };

export default defineConfig(({ mode }) => configs[mode] ?? demo);
