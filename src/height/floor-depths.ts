import type { Layout } from '../geometry/layout.js';
import type { Point } from '../geometry/space.js';
import { countWhile } from '../maps/bisect.js';

// Each floor has a band of depths, and each band has three parts, which are drawn in this order:
//
//   whole layers │ tiles that lie flat, by y │ pieces and all that stands, by y
//
// On the lowest floor, what stands has its plain `y`. A world may reach 2^22 each way before the parts overlap.

const BAND = 2 ** 24;

export const standingDepth = (floor: number, y: number): number => floor * BAND + y;

export const flatDepth = (floor: number, y: number): number =>
  floor === 0 ? y : standingDepth(floor, y) - BAND / 2;

/** Layers that are drawn under a floor's tiles count down from this. */
export const depthUnderFloor = (floor: number): number => Math.max(0, (floor - 0.75) * BAND);

/** Only on diamonds does what stands in front of a higher floor rise over it. Elsewhere a map keeps Tiled's order. */
export const sortsAcrossFloors = ({ type }: Layout): boolean => type === 'isometric' || type === 'staggered';

/** How far forward a point is along each of a diamond's two axes. */
interface AxisDepths {
  readonly left: number;
  readonly right: number;
}

/**
 * The ground that is under a floor or behind it. Only the floor's foremost cells decide that:
 *
 *    ╲  behind  ╱╲      ╱
 *     ╲        ╱  ╲    ╱
 *      ╲  ╱╲  ╱    ╲  ╱       Whatever is in front of a cell outside it is outside it too. So all that is
 *       ╲╱  ╲╱      ╲╱        outside can join the floor's band, and keep its order.
 */
export class Shadow {
  readonly #slope: number;
  readonly #slack: number;
  /** `left` falls, and `right` rises. */
  readonly #foremost: AxisDepths[] = [];

  /** `centres` are those of the floor's cells, on the ground. */
  constructor({ tileWidth, tileHeight }: Layout, centres: Iterable<Point>) {
    this.#slope = tileHeight / tileWidth;
    this.#slack = tileHeight / 4;
    const reaches = Array.from(centres, (centre) => this.#axisDepthsOf(centre));
    for (const reach of reaches.sort((a, b) => b.left - a.left || b.right - a.right)) {
      if (reach.right > (this.#foremost.at(-1)?.right ?? -Infinity)) this.#foremost.push(reach);
    }
  }

  covers(point: Point): boolean {
    const { left, right } = this.#axisDepthsOf(point);
    const farEnough = countWhile(this.#foremost, (reach) => reach.left + this.#slack >= left);
    return (this.#foremost[farEnough - 1]?.right ?? -Infinity) + this.#slack >= right;
  }

  /** Whether it would be the same with or without a cell at this point. */
  isUnchangedBy({ x, y }: Point): boolean {
    const ahead = 2 * this.#slack;
    return [-1, 1].some((side) => this.covers({ x: x + (side * ahead) / this.#slope, y: y + ahead }));
  }

  #axisDepthsOf({ x, y }: Point): AxisDepths {
    return { left: y - x * this.#slope, right: y + x * this.#slope };
  }
}

/** The floor in whose band to draw something that stands on `floor`. `shadowOf` has none above the top floor. */
export function bandFor(
  floor: number,
  ground: Point,
  shadowOf: (floor: number) => Shadow | undefined,
): number {
  let band = floor;
  while (shadowOf(band + 1)?.covers(ground) === false) band++;
  return band;
}
