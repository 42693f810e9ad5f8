import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { ConfigAttribute } from './ConfigAttribute.js';

/**
 * Says what each secured object requires.
 * @deprecated Use an AuthorizationManager.
 */
@Interface({ methods: ['getAttributes', 'getAllConfigAttributes', 'supports'] })
export abstract class SecurityMetadataSource {
  /** Null or empty means that the object is open to everyone. */
  abstract getAttributes(object: unknown): Awaitable<readonly ConfigAttribute[] | null>;

  /** For the check at start-up; null skips it. */
  abstract getAllConfigAttributes(): readonly ConfigAttribute[] | null;

  /** Whether it knows secured objects of this class. */
  abstract supports(type: Class): boolean;
}
