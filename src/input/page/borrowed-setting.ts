/** A style or an attribute of an element. It is `null` where it is not set. */
export interface Setting {
  readonly name: string;
  read(): string | null;
  write(value: string | null): void;
}

/** Kept on the element itself, where every copy of the library finds it. */
interface Loan {
  readonly before: string | null;
  borrowers: number;
}

/**
 * Gives a setting a value for as long as anyone needs that. Returns the function to call once when it is no longer needed.
 * The last to do so puts back what was there, unless the page has set something else meanwhile.
 */
export function borrowSetting(element: Element, setting: Setting, value: string): () => void {
  const key = Symbol.for(`grid-bimap ${setting.name}`);
  const loan: Loan = Reflect.get(element, key) ?? { before: setting.read(), borrowers: 0 };
  loan.borrowers++;
  Reflect.set(element, key, loan);
  setting.write(value);
  return () => {
    loan.borrowers--;
    if (loan.borrowers > 0) return;
    Reflect.deleteProperty(element, key);
    if (setting.read() === value) setting.write(loan.before);
  };
}
