import { Implements } from '../lang/Implements.js';
import { requireSync } from '../lang/internal/awaitables.js';
import { IndexResolver } from './IndexResolver.js';
import type { Session } from './Session.js';

/** Gathers the indexes of several resolvers. Where two give the same index, the later wins. */
@Implements(IndexResolver)
export class DelegatingIndexResolver<S extends Session = Session> implements IndexResolver<S> {
  readonly #delegates: readonly IndexResolver<S>[];

  constructor(...delegates: (IndexResolver<S> | readonly IndexResolver<S>[])[]) {
    this.#delegates = delegates.flat().map((delegate) => IndexResolver.of(delegate));
  }

  resolveIndexesFor(session: S): Map<string, string> {
    return new Map(
      this.#delegates.flatMap((each) => [...requireSync(each.resolveIndexesFor(session), each, 'resolveIndexesFor')]),
    );
  }
}
