/** The modifier keys that were down. */
export interface ModifierKeys {
  /** Whether Shift was down. */
  shiftKey: boolean;
  /** Whether Control was down. */
  ctrlKey: boolean;
  /** Option, on a Mac. */
  altKey: boolean;
  /** Command on a Mac, and the Windows key elsewhere. */
  metaKey: boolean;
}

export const modifiersOf = ({
  shiftKey = false,
  ctrlKey = false,
  altKey = false,
  metaKey = false,
}: Partial<ModifierKeys>): ModifierKeys => ({ shiftKey, ctrlKey, altKey, metaKey });
