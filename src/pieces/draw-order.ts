import { isRaised, layoutOf } from '../geometry/abilities.js';
import type { Layout } from '../geometry/layout.js';
import type { CellSpace, Point } from '../geometry/space.js';
import { depthStep } from './depth.js';
import { type StripEntry, Strips } from './strips.js';

/** A piece as it is sorted. */
export interface Standing<Owner> {
  readonly owner: Owner;
  /** Its depth if nothing were behind it. */
  readonly base: number;
  depth: number;
  /** Its height in a stack. */
  readonly level: number;
  /** One for each strip that it stands in. */
  readonly entries: StripEntry<Standing<Owner>>[];
}

/** How far a piece reaches within one strip. */
interface Extent {
  back: number;
  front: number;
}

function extentsByStrip(grounds: readonly Point[], layout: Layout): Map<number, Extent> {
  const extents = new Map<number, Extent>();
  for (const { x, y } of grounds) {
    const right = Math.round((2 * (x - layout.origin.x)) / layout.tileWidth);
    for (const strip of [right - 1, right]) {
      const { back, front } = extents.get(strip) ?? { back: y, front: y };
      extents.set(strip, { back: Math.min(back, y), front: Math.max(front, y) });
    }
  }
  return extents;
}

/** A piece's own depth, and the `y` by which to sort it in each of its strips. */
function measure(
  grounds: readonly Point[],
  space: CellSpace,
  isMoving: boolean,
): { y: number; strips: Map<number, number> } {
  const layout = layoutOf(space);
  const foremost = grounds.reduce((most, { y }) => Math.max(most, y), -Infinity);
  if (!layout) return { y: foremost, strips: new Map() };
  const extents = [...extentsByStrip(grounds, layout)];
  const front = Math.min(...extents.map(([, extent]) => extent.front));
  const liesWithinAll = extents.every(([, { back }]) => back <= front + depthStep(layout));
  // Raised cells are drawn among the pieces, so there a piece has to cover every cell of its own.
  if (liesWithinAll && (!(isMoving || isRaised(space)) || front === foremost)) {
    return { y: front, strips: new Map(extents.map(([strip]) => [strip, front])) };
  }
  return { y: foremost, strips: new Map(extents.map(([strip, { back }]) => [strip, back])) };
}

/**
 * Gives pieces their depths. Most take the `y` of the ground that they stand on. But a long piece on a
 * slant has neighbours in front of it that are higher on the screen than some behind it, so no `y` of
 * its own sorts it:
 *
 *    │L │  │  │     The ground is cut into upright strips half a tile wide, and only pieces that
 *    │a │L │b │     share a strip can hide each other. Here `a` is in front of L, and `b` behind it,
 *    │  │  │L │     though they are level. So `a` is lifted to just over L's depth.
 *
 * A change can only lift or drop the pieces in front of it that are no deeper than itself, so only
 * those are sorted again.
 */
export class DrawOrder<Owner> {
  readonly #space: CellSpace;
  readonly #strips = new Strips<Standing<Owner>>();
  /** Where sorting has to start, each with the greatest depth that the change there can have affected. */
  readonly #unsettled = new Map<Standing<Owner>, number>();

  constructor(space: CellSpace) {
    this.#space = space;
  }

  /** Its depth is not final until `settle`. One that is moving is drawn in front of all of its grounds. */
  add(owner: Owner, grounds: readonly Point[], level: number, isMoving: boolean): Standing<Owner> {
    const { y, strips } = measure(grounds, this.#space, isMoving);
    const base = y + level * this.#step;
    const standing: Standing<Owner> = { owner, base, depth: base, level, entries: [] };
    for (const [strip, sortY] of strips) standing.entries.push(this.#strips.insert(standing, strip, sortY));
    this.#unsettled.set(standing, this.#depthOver(standing, neighbors(standing, 'behind')));
    return standing;
  }

  remove(standing: Standing<Owner>): void {
    const affected = Math.max(standing.depth, this.#unsettled.get(standing) ?? -Infinity);
    for (const next of neighbors(standing, 'inFront')) {
      if (next.depth > affected + this.#margin) continue;
      this.#unsettled.set(next, Math.max(affected, this.#unsettled.get(next) ?? -Infinity));
    }
    this.#unsettled.delete(standing);
    for (const entry of standing.entries) this.#strips.delete(entry);
  }

  /** Brings all depths up to date. Returns the pieces whose depth may have changed. */
  settle(): Iterable<Standing<Owner>> {
    const affected = this.#takeAffected();
    for (const standing of affected) {
      const settled = neighbors(standing, 'behind').filter((other) => !affected.has(other));
      standing.depth = this.#depthOver(standing, settled);
    }
    const backToFront = [...affected].sort((a, b) => a.depth - b.depth);
    this.#passDepthsForward([...backToFront].reverse());
    const waiting = new Set(affected);
    for (const standing of backToFront) this.#liftOverThoseBehind(standing, waiting);
    return affected;
  }

  get #step(): number {
    return depthStep(layoutOf(this.#space));
  }

  /** More than the lifts of any chain of pieces add up to, and far less than a cell. */
  get #margin(): number {
    return 2 ** 16 * this.#step;
  }

  #takeAffected(): Set<Standing<Owner>> {
    const affected = new Set<Standing<Owner>>();
    for (const [start, depth] of [...this.#unsettled].sort((a, b) => b[1] - a[1])) {
      const limit = depth + this.#margin;
      this.#spreadForward(start, affected, (next) => next.depth <= limit);
    }
    this.#unsettled.clear();
    return affected;
  }

  /** Makes each piece at least as deep as any behind it. Pieces that interlock so end level, and are sorted together. */
  #passDepthsForward(deepestFirst: readonly Standing<Owner>[]): void {
    const members = new Set(deepestFirst);
    const reached = new Set<Standing<Owner>>();
    for (const source of deepestFirst) {
      for (const standing of this.#spreadForward(source, reached, (next) => members.has(next))) {
        standing.depth = source.depth;
      }
    }
  }

  #liftOverThoseBehind(standing: Standing<Owner>, waiting: Set<Standing<Owner>>): void {
    // Pieces that interlock have no right order; taking each only once ends such a loop.
    if (!waiting.has(standing)) return;
    waiting.delete(standing);
    const behind = neighbors(standing, 'behind');
    for (const other of behind) this.#liftOverThoseBehind(other, waiting);
    standing.depth = Math.max(standing.depth, this.#depthOver(standing, behind));
  }

  /** Adds `start` to `seen`, and each piece in front of it that `admits` allows. Returns those that are new. */
  #spreadForward(
    start: Standing<Owner>,
    seen: Set<Standing<Owner>>,
    admits: (next: Standing<Owner>) => boolean,
  ): Standing<Owner>[] {
    if (seen.has(start)) return [];
    seen.add(start);
    const found = [start];
    for (const standing of found) {
      for (const next of neighbors(standing, 'inFront')) {
        if (seen.has(next) || !admits(next)) continue;
        seen.add(next);
        found.push(next);
      }
    }
    return found;
  }

  /** Half a step, so that a lift never outweighs a level of a stack. */
  #depthOver(standing: Standing<Owner>, behind: readonly Standing<Owner>[]): number {
    return behind.reduce((depth, other) => Math.max(depth, other.depth + this.#step / 2), standing.base);
  }
}

/** The next piece on one side in each of a piece's strips. */
function neighbors<Owner>(standing: Standing<Owner>, side: 'behind' | 'inFront'): Standing<Owner>[] {
  const found: Standing<Owner>[] = [];
  for (const entry of standing.entries) {
    const neighbor = entry[side]?.item;
    if (neighbor) found.push(neighbor);
  }
  return found;
}
