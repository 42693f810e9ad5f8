import { Assert } from '../../../lang/Assert.js';
import type { PropertySource } from './PropertySource.js';

/** Property sources in order of precedence. Adding one moves any other of the same name out. */
export class MutablePropertySources implements Iterable<PropertySource> {
  #sources: readonly PropertySource[] = [];

  [Symbol.iterator](): Iterator<PropertySource> {
    return this.#sources.values();
  }

  size(): number {
    return this.#sources.length;
  }

  contains(name: string): boolean {
    return this.get(name) !== null;
  }

  get(name: string): PropertySource | null {
    return this.#sources.find((source) => source.getName() === name) ?? null;
  }

  addFirst(source: PropertySource): void {
    this.#sources = [source, ...this.#without(source.getName())];
  }

  addLast(source: PropertySource): void {
    this.#sources = [...this.#without(source.getName()), source];
  }

  addBefore(relativeName: string, source: PropertySource): void {
    const others = this.#without(source.getName());
    this.#sources = others.toSpliced(positionOf(relativeName, others), 0, source);
  }

  addAfter(relativeName: string, source: PropertySource): void {
    const others = this.#without(source.getName());
    this.#sources = others.toSpliced(positionOf(relativeName, others) + 1, 0, source);
  }

  replace(name: string, source: PropertySource): void {
    this.#sources = this.#sources.with(positionOf(name, this.#sources), source);
  }

  remove(name: string): PropertySource | null {
    const removed = this.get(name);
    this.#sources = this.#without(name);
    return removed;
  }

  #without(name: string): PropertySource[] {
    return this.#sources.filter((source) => source.getName() !== name);
  }
}

function positionOf(name: string, sources: readonly PropertySource[]): number {
  const position = sources.findIndex((source) => source.getName() === name);
  Assert.isTrue(position >= 0, `There is no other property source named '${name}'`);
  return position;
}
