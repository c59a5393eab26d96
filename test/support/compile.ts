import { readdirSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

/** Compiles `src` file by file, for Node to load itself. Under Vitest's loader each use of an import is a call, which doubles the time. */
export default async function compile() {
  const outdir = '.cache/compiled';
  const files = readdirSync('src', { recursive: true }).filter((file) => /(?<!\.d)\.ts$/.test(file));
  rmSync(outdir, { recursive: true, force: true });
  await build({ entryPoints: files.map((file) => `src/${file}`), outdir, target: 'es2022', sourcemap: true });
}
