/** What the page gives an example. */
export interface Shell {
  stage: HTMLElement;
  say(text: string): void;
  /** Returns the function that takes it away again. */
  button(label: string, action: () => void): () => void;
}

/** It returns whatever is worth looking at in the console. */
export type Example = (shell: Shell) => object | Promise<object>;
