import { Assert } from '../lang/Assert.js';
import { Implements } from '../lang/Implements.js';
import { requireSync } from '../lang/internal/awaitables.js';
import { IndexResolver } from './IndexResolver.js';
import type { Session } from './Session.js';

/** The base of a resolver for one index. */
@Implements(IndexResolver)
export abstract class SingleIndexResolver<S extends Session = Session> implements IndexResolver<S> {
  readonly #indexName: string;

  protected constructor(indexName: string) {
    Assert.notNull(indexName, 'An index needs a name');
    this.#indexName = indexName;
  }

  protected getIndexName(): string {
    return this.#indexName;
  }

  /** Null leaves the session out of the index. */
  abstract resolveIndexValueFor(session: S): string | null;

  resolveIndexesFor(session: S): Map<string, string> {
    const value = requireSync(this.resolveIndexValueFor(session), this, 'resolveIndexValueFor');
    return new Map(value == null ? [] : [[this.getIndexName(), value]]);
  }
}
