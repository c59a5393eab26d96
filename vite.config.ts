import { fileURLToPath } from 'node:url';
import { minifySync } from 'vite';
import { defineConfig, type Plugin, type ViteUserConfig } from 'vitest/config';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

// TEST_BUILT=1 runs the tests on the built package instead of its source.
const entry = (folder: string): string =>
  path(process.env.TEST_BUILT ? `dist/${folder}index.js` : `src/${folder}index.ts`);
const alias = [
  { find: /^grid-bimap$/, replacement: entry('') },
  { find: /^grid-bimap\/(\w+)$/, replacement: entry('$1/') },
];

/**
 * A user's minifier cannot shorten property names, so the build shortens these. The source must not
 * use one for a member of the public API, of a save, of an engine or of the platform.
 */
const INTERNAL_NAMES = [
  'stale fresh keyId valueId previous holders claims commit same pair put blank flipped store emit',
  'laid byHand rank words chunkTable scanner reach spotOf visitPlaced visitChunks covers centredAt',
  'visit scan aim enterRow widen outline first last',
  'shows blocked dragging held toScreen entered awake handlers press release tick pointer reset',
].flatMap((line) => line.split(' '));
/** The commonest letters first, since they compress best. A name past the last letter stays as it is. */
const SHORT_NAMES = 'etirsnohalucdfmpgbvwkjTEISCMPRNOADLFBUHGVWKqzJQZ';

const shortenInternalNames: Plugin = {
  name: 'shorten-internal-names',
  renderChunk(code, { fileName }) {
    const include = new RegExp(`^(${INTERNAL_NAMES.join('|')})$`);
    const cache = Object.fromEntries(INTERNAL_NAMES.map((name, i) => [name, SHORT_NAMES[i] ?? name]));
    const asWritten = { compress: false, mangle: false, codegen: { removeWhitespace: false } };
    return minifySync(fileName, code, { ...asWritten, module: true, mangleProps: { include, cache } }).code;
  },
};

/** One output file for each source file, so that a user's bundler can drop whole modules. */
const library: ViteUserConfig = {
  plugins: [shortenInternalNames],
  build: {
    target: 'es2022',
    minify: false,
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
    rolldownOptions: { input: [path('demo/index.html'), path('demo/pixi.html')] },
  },
};

const tests: ViteUserConfig = {
  resolve: { alias },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/browser/**'],
          setupFiles: ['test/support/seed.ts'],
          testTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['test/browser/**/*.test.ts'],
          globalSetup: ['test/browser/support/serve.ts'],
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          testTimeout: 240_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
};

const configs: Record<string, ViteUserConfig> = { library, script, test: tests };

export default defineConfig(({ mode }) => configs[mode] ?? demo);
