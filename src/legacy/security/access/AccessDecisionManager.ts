import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../../../security/core/Authentication.js';
import type { ConfigAttribute } from './ConfigAttribute.js';

/**
 * Makes the final decision about a secured object.
 * @deprecated Use AuthorizationManager.
 */
@Interface({ methods: ['decide', 'supports'] })
export abstract class AccessDecisionManager {
  /** Throws AccessDeniedException or InsufficientAuthenticationException to refuse. Await it. */
  abstract decide(authentication: Authentication, object: unknown, attributes: readonly ConfigAttribute[]): Awaitable<void>;

  /** Asked at start-up about each attribute, and about the class of the secured objects. */
  abstract supports(subject: ConfigAttribute | Class): boolean;
}
