/** Numbers from 0 up to 1, the same for the same seed. Neighbouring seeds give unrelated numbers. */
export function seededRandom(seed: number): () => number {
  let count = 0;
  return () => {
    count++;
    let bits = Math.imul(seed, 0x9e3779b1) + Math.imul(count, 0x85ebca6b);
    for (const shift of [16, 13]) bits = Math.imul(bits ^ (bits >>> shift), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}
