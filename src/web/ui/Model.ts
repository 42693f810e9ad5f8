import type { MapLike } from '../../lang/MapLike.js';
import { toMap } from '../../lang/internal/collections.js';

/** The named values that a view renders. It serves for Spring's ModelMap too. */
export class Model extends Map<string, unknown> {
  addAttribute(name: string, value: unknown): this {
    return this.set(name, value);
  }

  addAllAttributes(attributes: MapLike<unknown> | null): this {
    for (const [name, value] of toMap(attributes ?? {})) this.set(name, value);
    return this;
  }

  /** Adds those that it does not have yet. */
  mergeAttributes(attributes: MapLike<unknown> | null): this {
    for (const [name, value] of toMap(attributes ?? {})) if (!this.has(name)) this.set(name, value);
    return this;
  }

  containsAttribute(name: string): boolean {
    return this.has(name);
  }

  /** The type argument stands for Java's cast, and is not checked. */
  getAttribute<T = unknown>(name: string): T | null {
    return (this.get(name) ?? null) as T | null;
  }

  asMap(): Map<string, unknown> {
    return this;
  }
}
