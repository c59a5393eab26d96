// Compares the built package's public API with docs/api. `npm run api` rewrites those reports.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const off = { logLevel: 'none' };

for (const [name, folder] of [
  ['grid-bimap', ''],
  ['phaser', 'phaser/'],
  ['pixi', 'pixi/'],
  ['tiled', 'tiled/'],
]) {
  const entry = resolve(`dist/${folder}index.d.ts`);
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    types: [],
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
  };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve('docs/api'),
        reportTempFolder: resolve('.cache/api'),
        includeForgottenExports: !folder,
      },
      messages: {
        extractorMessageReporting: { default: off, 'ae-undocumented': { ...off, addToApiReportFile: false } },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: process.argv.includes('--update'),
    messageCallback(message) {
      message.handled = message.logLevel === 'info';
    },
  });
  const report = readFileSync(`.cache/api/${name}.api.md`, 'utf8');
  const bare = report.match(/(?<=\(undocumented\)\n).*/g) ?? [];
  for (const line of bare) console.error(`This needs a doc comment: ${line}`);
  if (!succeeded) console.error(`The API of ${name} has changed. If no program breaks, run "npm run api".`);
  if (!succeeded || bare.length) process.exitCode = 1;
}
