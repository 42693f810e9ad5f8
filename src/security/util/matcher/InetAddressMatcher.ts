import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';

/** Decides whether an IP address, given as text, belongs to a set. Host names are never looked up. */
@Interface({ methods: ['matches'] })
export abstract class InetAddressMatcher {
  abstract matches(address: string | null): boolean;

  /** Makes one from a function. */
  static of(implementation: Lambda<InetAddressMatcher, 'matches'>): InetAddressMatcher {
    return adapt(InetAddressMatcher, 'matches', implementation);
  }
}
