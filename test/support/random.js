/** A seeded source of numbers in [0, 1), with helpers. */
export function seeded(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
  next.between = (low, high) => low + next() * (high - low);
  next.int = (low, high) => Math.floor(next.between(low, high + 1));
  next.pick = (items) => items[next.int(0, items.length - 1)];
  return next;
}
