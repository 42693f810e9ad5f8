import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { CompromisedPasswordDecision } from './CompromisedPasswordDecision.js';

/** Knows which passwords have leaked. It is asked only once a password has proved right. */
@Interface({ methods: ['check'] })
export abstract class CompromisedPasswordChecker {
  abstract check(password: string | null): Awaitable<CompromisedPasswordDecision>;

  /** Makes one from a function. */
  static of(implementation: Lambda<CompromisedPasswordChecker, 'check'>): CompromisedPasswordChecker {
    return adapt(CompromisedPasswordChecker, 'check', implementation);
  }
}
