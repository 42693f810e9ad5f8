import type { MapLike } from '../../../lang/MapLike.js';
import { EnumerablePropertySource } from './EnumerablePropertySource.js';

/** Properties in a Map or plain object, whose later changes show. */
export class MapPropertySource extends EnumerablePropertySource<MapLike<unknown>> {
  getProperty(name: string): unknown {
    const { source } = this;
    if (source instanceof Map) return source.get(name) ?? null;
    return Object.hasOwn(source, name) ? ((source as Record<string, unknown>)[name] ?? null) : null;
  }

  getPropertyNames(): string[] {
    return this.source instanceof Map ? [...(this.source.keys() as Iterable<string>)] : Object.keys(this.source);
  }

  override containsProperty(name: string): boolean {
    return this.getProperty(name) !== null;
  }
}
