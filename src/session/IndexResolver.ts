import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt } from '../lang/internal/interfaces.js';
import type { Session } from './Session.js';

/** Says under which values a session can be found. */
@Interface({ methods: ['resolveIndexesFor'], byShape: true })
export abstract class IndexResolver<S extends Session = Session> {
  /** Values by index name. It must answer at once. */
  abstract resolveIndexesFor(session: S): Map<string, string>;

  static of<S extends Session>(implementation: Lambda<IndexResolver<S>, 'resolveIndexesFor'>): IndexResolver<S> {
    return adapt<IndexResolver<S>, 'resolveIndexesFor'>(IndexResolver, 'resolveIndexesFor', implementation);
  }
}
