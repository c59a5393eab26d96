import type { Access, Crowd } from './crowd.js';
import type { Mobility } from './mobility.js';
import type { Order } from './order.js';
import type { Stride } from './stride.js';

// Every rule that treats a follower differently from other walkers. A follower has no goal of its own to lose, so
// it ranks lowest: it never keeps a walker with a goal from arriving, and least of all its own leader.

/** Whether a piece follows another, either directly or through a chain of followers. */
export function follows<T>(crowd: Crowd<T>, follower: T, leader: T): boolean {
  const chain = new Set([follower]);
  for (const piece of chain) {
    const order = crowd.orderOf(piece);
    if (order?.kind !== 'follow') break;
    if (order.target === leader) return true;
    chain.add(order.target as T);
  }
  return false;
}

/** Nobody gives way to a piece that it leads. Among pieces that follow each other in a ring, none leads. */
export const leads = <T>(crowd: Crowd<T>, leader: T, follower: T): boolean =>
  follows(crowd, follower, leader) && !follows(crowd, leader, follower);

/** Whether the piece in a walker's way is a follower that has to let it go first: every other kind of order outranks it, and so do its leaders. */
export const outranks = <T>(crowd: Crowd<T>, order: Order<T>, blocker: T): boolean =>
  crowd.orderOf(blocker)?.kind === 'follow' &&
  (order.kind !== 'follow' || leads(crowd, order.mobility.piece, blocker));

/** Whether a follower would gain nothing by asking another walker aside, since that one wants the same place and would take it back. */
export const wantsSamePlace = <T>(order: Order<T>, other: Order<T> | undefined): boolean =>
  order.kind === 'follow' && !!other && (order.remaining <= 1 || other.target === order.target);

/** Whether an order is that of a follower which is near enough to its leader. Traffic treats it much like an idle piece. */
export const hasCaughtUp = <T>(order: Order<T>): boolean => order.kind === 'follow' && order.remaining === 0;

/** Whether both orders follow one leader, and the other has caught up. A follower goes round such a one, since it will stay. */
export const hasCaughtUpFirst = <T>(own: Order<T> | undefined, other: Order<T>): boolean =>
  own?.kind === 'follow' && other.target === own.target && hasCaughtUp(other);

/** The piece whose moves renew a follower's patience. Followers in a ring have none, or they would keep each other going for ever. */
export const leaderOf = <T>(crowd: Crowd<T>, { kind, target, mobility }: Order<T>): T | undefined =>
  kind === 'follow' && !follows(crowd, mobility.piece, mobility.piece) ? target : undefined;

/**
 * A leader's last resort, where its own followers have no room to step aside: it brushes past their corners, and changes
 * places with the one on the cell ahead. It is `'held'` while a moving piece delays that follower, and `undefined` if it cannot pass.
 */
export function accessPastFollowers<T>(
  crowd: Crowd<T>,
  mobility: Mobility<T>,
  stride: Stride,
): Access<T> | undefined {
  const ignores = (piece: T) =>
    piece === mobility.piece || (leads(crowd, mobility.piece, piece) && !crowd.isMoving(piece));
  const own = crowd.access(mobility, stride, { ignores });
  const [other] = crowd.othersOn(mobility, mobility.cellsAt(stride.to));
  if (own.type !== 'go') return undefined;
  if (!other) return own;
  const follower = crowd.orderOf(other.piece)?.mobility;
  const back = follower && !follower.isLarge && !mobility.isLarge && follower.openMoveTo(mobility.cell);
  if (!back) return undefined;
  const partner = crowd.access(follower, back, { ignores });
  if (partner.type === 'go') return { ...own, partner };
  return crowd.isMoving(partner.blocker) ? partner : undefined;
}
