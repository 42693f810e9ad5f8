import type { Awaitable } from '../../../../lang/Awaitable.js';
import { andThen, inTurn } from '../../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../../lang/internal/ignoredChecks.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import { AccessDecisionVoter } from '../AccessDecisionVoter.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';
import { AbstractAccessDecisionManager } from './AbstractAccessDecisionManager.js';
import { denial, voteOf } from './internal/votes.js';

/**
 * Grants as soon as one voter does.
 * @deprecated Use `AuthorizationManagers.anyOf`.
 */
export class AffirmativeBased extends AbstractAccessDecisionManager {
  decide(authentication: Authentication, object: unknown, attributes: readonly ConfigAttribute[]): Awaitable<void> {
    let [granted, denied] = [false, false];
    const polled = inTurn(this.getDecisionVoters(), (voter) => {
      if (granted) return undefined;
      return andThen(voteOf(voter, authentication, object, attributes), (vote) => {
        granted = vote === AccessDecisionVoter.ACCESS_GRANTED;
        denied ||= vote === AccessDecisionVoter.ACCESS_DENIED;
      });
    });
    const outcome = andThen(polled, () => {
      if (granted) return;
      if (denied) throw denial(this.messages);
      this.checkAllowIfAllAbstainDecisions();
    });
    return mustAwait('AccessDecisionManager.decide', outcome);
  }
}
