/** The attributes of a request, a session or a context. */
export abstract class AttributeHolder {
  readonly #attributes = new Map<string, unknown>();

  getAttribute<T = unknown>(name: string): T | null {
    return (this.#attributes.get(name) as T | undefined) ?? null;
  }

  getAttributeNames(): string[] {
    return [...this.#attributes.keys()];
  }

  setAttribute(name: string, value: unknown): void {
    if (value == null) this.#attributes.delete(name);
    else this.#attributes.set(name, value);
  }

  removeAttribute(name: string): void {
    this.setAttribute(name, null);
  }

  clearAttributes(): void {
    for (const name of this.getAttributeNames()) this.removeAttribute(name);
  }
}
