import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../../lang/internal/interfaces.js';

/** Tells the processes of a cluster which assertions have been used. Spring has no such type. */
@Interface({ methods: ['markUsed'] })
export abstract class Saml2ReplayCache {
  /** Keeps the key, of 43 characters, until the given time. True for the first caller only, also when calls overlap. */
  abstract markUsed(key: string, until: Date): Awaitable<boolean>;

  /** Makes one from a function. */
  static of(implementation: Lambda<Saml2ReplayCache, 'markUsed'>): Saml2ReplayCache {
    return adapt(Saml2ReplayCache, 'markUsed', implementation);
  }
}
