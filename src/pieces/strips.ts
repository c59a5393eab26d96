import { countWhile } from '../maps/bisect.js';

/** An item's place in one strip, with the places next to it. */
export interface Post<Item> {
  readonly item: Item;
  readonly strip: number;
  readonly y: number;
  behind: Post<Item> | undefined;
  inFront: Post<Item> | undefined;
}

interface Strip<Item> {
  /** From the back to the front. */
  posts: Post<Item>[];
  /** Their `y`s, kept together so that a search does not have to visit the posts. */
  ys: number[];
}

/** Numbered lists of items, each sorted by `y`, then by level, and then by arrival. */
export class Strips<Item extends { readonly level: number }> {
  readonly #strips = new Map<number, Strip<Item>>();

  insert(item: Item, number: number, y: number): Post<Item> {
    const strip = this.#strips.get(number) ?? { posts: [], ys: [] };
    const { posts, ys } = strip;
    let place = countWhile(ys, (other) => other <= y);
    while (ys[place - 1] === y && (posts[place - 1] as Post<Item>).item.level > item.level) place--;
    const post: Post<Item> = { item, strip: number, y, behind: posts[place - 1], inFront: posts[place] };
    if (post.behind) post.behind.inFront = post;
    if (post.inFront) post.inFront.behind = post;
    posts.splice(place, 0, post);
    ys.splice(place, 0, y);
    this.#strips.set(number, strip);
    return post;
  }

  delete(post: Post<Item>): void {
    const { posts, ys } = this.#strips.get(post.strip) as Strip<Item>;
    const place = posts.lastIndexOf(
      post,
      countWhile(ys, (other) => other <= post.y),
    );
    if (post.behind) post.behind.inFront = post.inFront;
    if (post.inFront) post.inFront.behind = post.behind;
    posts.splice(place, 1);
    ys.splice(place, 1);
    if (posts.length === 0) this.#strips.delete(post.strip);
  }
}
