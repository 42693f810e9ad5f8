import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt } from '../lang/internal/interfaces.js';

/** Makes session ids, which nobody must be able to guess. */
@Interface({ methods: ['generate'] })
export abstract class SessionIdGenerator {
  abstract generate(): string;

  static of(implementation: Lambda<SessionIdGenerator, 'generate'>): SessionIdGenerator {
    return adapt(SessionIdGenerator, 'generate', implementation);
  }
}
