import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../../../security/core/Authentication.js';
import type { ConfigAttribute } from './ConfigAttribute.js';

/**
 * Gives an AccessDecisionManager one opinion.
 * @deprecated Use AuthorizationManager, and combine several with AuthorizationManagers.
 */
@Interface({ methods: ['vote', 'supports'], byShape: true })
export abstract class AccessDecisionVoter<S = unknown> {
  static readonly ACCESS_GRANTED = 1;
  static readonly ACCESS_ABSTAIN = 0;
  static readonly ACCESS_DENIED = -1;

  /** Asked at start-up about each attribute, and about the class of the secured objects. */
  abstract supports(subject: ConfigAttribute | Class): boolean;

  /** One of the three constants. */
  abstract vote(authentication: Authentication, object: S, attributes: readonly ConfigAttribute[]): Awaitable<number>;
}
