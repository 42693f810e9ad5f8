import type { Consumer, Supplier } from '../../../lang/Functions.js';
import { Interface } from '../../../lang/internal/interfaces.js';

/** Looks up beans of one type when asked, rather than when injected. Streams are arrays. */
@Interface({ methods: ['getObject', 'getIfAvailable', 'getIfUnique'] })
export abstract class ObjectProvider<T> implements Iterable<T> {
  /** The one bean; an error when there is none, or several and no primary one. */
  abstract getObject(): T;

  /** Null when there is none; an error when there are several and no primary one. */
  abstract getIfAvailable(): T | null;
  abstract getIfAvailable(fallback: Supplier<T>): T;

  /** Null when there is none, or several and no primary one. */
  abstract getIfUnique(): T | null;
  abstract getIfUnique(fallback: Supplier<T>): T;

  abstract ifAvailable(action: Consumer<T>): void;
  abstract ifUnique(action: Consumer<T>): void;

  /** In the order of their registration. */
  abstract stream(): T[];

  /** By `@Order` and Ordered. */
  abstract orderedStream(): T[];

  abstract [Symbol.iterator](): Iterator<T>;
}
