import { Assert } from '../../../lang/Assert.js';
import type { PropertySource } from './PropertySource.js';

/** A PropertySource that can list its names, and so is searched by relaxed names too. */
export abstract class EnumerablePropertySource<T = unknown> implements PropertySource {
  protected readonly name: string;
  protected readonly source: T;

  constructor(name: string, source: T) {
    Assert.hasText(name, 'A property source needs a name');
    this.name = name;
    this.source = source;
  }

  abstract getProperty(name: string): unknown;
  abstract getPropertyNames(): string[];

  getName(): string {
    return this.name;
  }

  getSource(): T {
    return this.source;
  }

  containsProperty(name: string): boolean {
    return this.getPropertyNames().includes(name);
  }

  /** Never shows the values. */
  toString(): string {
    return `${this.constructor.name} '${this.name}'`;
  }
}
