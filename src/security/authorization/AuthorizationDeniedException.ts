import { Assert } from '../../lang/Assert.js';
import { Implements } from '../../lang/Implements.js';
import { AccessDeniedException } from '../access/AccessDeniedException.js';
import { AuthorizationDecision } from './AuthorizationDecision.js';
import { AuthorizationResult } from './AuthorizationResult.js';
import { isGranted } from './internal/results.js';

/** A denial, with the result that led to it. */
@Implements(AuthorizationResult)
export class AuthorizationDeniedException extends AccessDeniedException implements AuthorizationResult {
  readonly #result: AuthorizationResult;

  constructor(message: string, authorizationResult: AuthorizationResult = new AuthorizationDecision(false)) {
    super(message);
    Assert.notNull(authorizationResult, 'An AuthorizationDeniedException needs the result that denied');
    Assert.isTrue(!isGranted(authorizationResult), 'An AuthorizationDeniedException cannot carry a result that grants');
    this.#result = authorizationResult;
  }

  getAuthorizationResult(): AuthorizationResult {
    return this.#result;
  }

  isGranted(): boolean {
    return false;
  }
}
