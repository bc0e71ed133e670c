/** Web Storage that a test can fill up or block, with the errors that browsers throw. */
export class FakeStorage {
  readonly items = new Map<string, string>();
  /** Every text that was ever written. */
  readonly written: string[] = [];
  condition: 'working' | 'full' | 'blocked' = 'working';

  getItem(key: string) {
    this.checkAccess();
    return this.items.get(key) ?? null;
  }

  setItem(key: string, value: string) {
    this.checkAccess();
    if (this.condition === 'full') throw new DOMException('The quota has been exceeded.', 'QuotaExceededError');
    this.items.set(key, value);
    this.written.push(value);
  }

  removeItem(key: string) {
    this.checkAccess();
    this.items.delete(key);
  }

  private checkAccess() {
    if (this.condition === 'blocked') throw new DOMException('Access is denied.', 'SecurityError');
  }
}
