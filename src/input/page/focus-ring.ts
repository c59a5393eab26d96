import type { Point } from '../../geometry/space.js';

const SVG = 'http://www.w3.org/2000/svg';

const pathOf = (rings: readonly Point[][]): string =>
  rings.map((ring) => `M${ring.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}Z`).join('');

/** The outline that shows where the keys are. Its colours are attributes, which any rule of the page's own overrides. */
export class FocusRing {
  readonly element: SVGElement;

  constructor(document: Document) {
    function create(name: string, attributes: Record<string, string>): SVGElement {
      const element = document.createElementNS(SVG, name);
      for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
      return element;
    }
    this.element = create('svg', { 'aria-hidden': 'true', fill: 'none', 'stroke-linejoin': 'round' });
    this.element.style.cssText =
      'display:none;position:absolute;left:0;top:0;width:1px;height:1px;overflow:visible;background:none';
    this.element.append(
      create('path', { class: 'cell-cursor-halo', stroke: '#000', 'stroke-width': '7' }),
      create('path', { class: 'cell-cursor-ring', stroke: '#fff', 'stroke-width': '3' }),
    );
  }

  set isShown(isShown: boolean) {
    this.element.style.display = isShown ? 'block' : 'none';
  }

  /** Nothing is drawn outside `clip`. */
  trace(rings: readonly Point[][], clip: Point[] | undefined): void {
    const path = pathOf(rings);
    this.element.style.clipPath = clip ? `path('${pathOf([clip])}')` : '';
    for (const line of this.element.children)
      if (line.getAttribute('d') !== path) line.setAttribute('d', path);
  }
}
