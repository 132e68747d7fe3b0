/** A map that keeps only its latest entries, so that memory stays level over many searches. */
export class Latest<T> {
  private readonly entries = new Map<string, T>();

  constructor(private readonly most: number) {}

  /** Reading an entry makes it the latest. */
  get(id: string): T | undefined {
    const value = this.entries.get(id);
    if (value !== undefined) this.set(id, value);
    return value;
  }

  set(id: string, value: T): void {
    this.entries.delete(id);
    this.entries.set(id, value);
    for (const oldest of [...this.entries.keys()].slice(0, -this.most)) this.entries.delete(oldest);
  }
}
