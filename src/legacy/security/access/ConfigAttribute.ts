import type { Lambda } from '../../../lang/Functions.js';
import { adapt, Interface } from '../../../lang/internal/interfaces.js';

/**
 * One requirement of a rule, such as `ROLE_USER`, for voters to read.
 * @deprecated Use an AuthorizationManager.
 */
@Interface({ methods: ['getAttribute'] })
export abstract class ConfigAttribute {
  /** Null if it cannot be put as text, as with an expression. */
  abstract getAttribute(): string | null;

  /** Makes one from a function. */
  static of(implementation: Lambda<ConfigAttribute, 'getAttribute'>): ConfigAttribute {
    return adapt(ConfigAttribute, 'getAttribute', implementation);
  }
}
