import { Component, type ReactNode } from 'react';

/** Tells of an error in its children, which @pixi/react would only log. */
export class Boundary extends Component<{ children: ReactNode; onError(error: Error): void }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): object {
    return { hasFailed: true };
  }

  override componentDidCatch(error: Error): void {
    this.props.onError(error);
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}
