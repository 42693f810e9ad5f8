import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';

/** Makes a token's details, usually from the request. It must answer at once. */
@Interface({ methods: ['buildDetails'], byShape: true })
export abstract class AuthenticationDetailsSource<C = unknown, T = unknown> {
  abstract buildDetails(context: C): T;

  /** Makes one from a function. */
  static of<C, T>(implementation: Lambda<AuthenticationDetailsSource<C, T>, 'buildDetails'>): AuthenticationDetailsSource<C, T> {
    return adapt<AuthenticationDetailsSource<C, T>, 'buildDetails'>(AuthenticationDetailsSource, 'buildDetails', implementation);
  }
}
