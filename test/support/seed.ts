import fc from 'fast-check';

// SEED=7 npm test explores other cases; a plain run is always the same.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20261220) });
