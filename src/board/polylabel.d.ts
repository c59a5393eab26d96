declare module 'polylabel' {
  /** The point farthest from any ring. It searches the box of the first. */
  export default function polylabel(
    rings: [number, number][][],
    precision?: number,
  ): [number, number] & { distance: number };
}
