import { drawnParentOf } from './css-transform.js';

/**
 * Calls `listener` when an element may have been moved, shown or hidden, or has gone to or from full screen. It is told
 * whether the element or an ancestor has been taken from its parent, which drops the focus. Returns the function that stops.
 */
export function watchPlacement(element: Element, listener: (wasTakenOut: boolean) => void): () => void {
  const { ownerDocument } = element;
  let lineage: Node[] = [];
  const mutations = new MutationObserver((records) =>
    tell(records.some(({ removedNodes }) => [...removedNodes].some((node) => lineage.includes(node)))),
  );
  // This hears of a first place in the page, and of a style sheet that shows the element.
  const sizes = new ResizeObserver(() => tell(false));
  const onFullscreen = () => tell(false);

  function observeLineage(): void {
    mutations.disconnect();
    lineage = [];
    for (let node: Element | undefined = element; node; node = drawnParentOf(node)) {
      lineage.push(node);
      mutations.observe(node, {
        attributeFilter: ['class', 'style', 'hidden', 'open'],
        childList: node !== element,
      });
      if (node.parentNode instanceof ShadowRoot) mutations.observe(node.parentNode, { childList: true });
    }
  }

  function tell(wasTakenOut: boolean): void {
    listener(wasTakenOut);
    // Afterwards, so that the listener's own changes are not news.
    if (lineage.length > 0) observeLineage();
  }

  observeLineage();
  sizes.observe(element);
  ownerDocument.addEventListener('fullscreenchange', onFullscreen);
  return () => {
    lineage = [];
    mutations.disconnect();
    sizes.disconnect();
    ownerDocument.removeEventListener('fullscreenchange', onFullscreen);
  };
}
