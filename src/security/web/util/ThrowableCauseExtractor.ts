import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';

/** Finds the error that another one wraps. */
@Interface({ methods: ['extractCause'] })
export abstract class ThrowableCauseExtractor {
  abstract extractCause(throwable: Error): Error | null;

  /** Makes one from a function. */
  static of(implementation: Lambda<ThrowableCauseExtractor, 'extractCause'>): ThrowableCauseExtractor {
    return adapt(ThrowableCauseExtractor, 'extractCause', implementation);
  }
}
