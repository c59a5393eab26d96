import { Container, Graphics } from 'pixi.js';

const INK = { color: 0x0b1825, width: 1.5 };

/** It looks to the right. Its first child is the ring which shows that it is selected. */
export function soldierArt(colour: number): Container {
  const ring = new Graphics({ visible: false }).circle(0, 0, 14).stroke({ color: 0xffffff, width: 2.5 });
  const body = new Graphics()
    .ellipse(0, 0, 7, 11)
    .fill(colour)
    .stroke(INK)
    .circle(8, 7, 3)
    .circle(8, -7, 3)
    .circle(1.5, 0, 5.5)
    .fill(0xdbe3ec)
    .stroke(INK);
  return new Container({ children: [ring, body] });
}
