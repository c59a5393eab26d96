import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';

// The package imports itself by name here, so this reads the declarations that users get.
it.each(['es2022', 'esnext', 'es2022,dom'])(
  'the built declarations serve a strict program on lib %s',
  (lib) => {
    const options = `--ignoreConfig --noEmit --strict --exactOptionalPropertyTypes --module nodenext --lib ${lib}`;
    const { stdout, status } = spawnSync(`npx tsc ${options} test/types/usage.ts`, {
      shell: true,
      encoding: 'utf8',
    });
    expect([stdout, status]).toEqual(['', 0]);
  },
);
