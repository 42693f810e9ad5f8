import type { Awaitable } from '../../../../lang/Awaitable.js';
import { andThen, inTurn } from '../../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../../lang/internal/ignoredChecks.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import { AccessDecisionVoter } from '../AccessDecisionVoter.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';
import { AbstractAccessDecisionManager } from './AbstractAccessDecisionManager.js';
import { denial, voteOf } from './internal/votes.js';

/**
 * Grants if some voter does and none denies. Each attribute is voted on alone, so two roles mean both.
 * @deprecated Use `AuthorizationManagers.allOf`.
 */
export class UnanimousBased extends AbstractAccessDecisionManager {
  decide(authentication: Authentication, object: unknown, attributes: readonly ConfigAttribute[]): Awaitable<void> {
    let granted = false;
    const polled = inTurn(attributes, (attribute) =>
      inTurn(this.getDecisionVoters(), (voter) =>
        andThen(voteOf(voter, authentication, object, [attribute]), (vote) => {
          if (vote === AccessDecisionVoter.ACCESS_DENIED) throw denial(this.messages);
          granted ||= vote === AccessDecisionVoter.ACCESS_GRANTED;
        }),
      ),
    );
    const outcome = andThen(polled, () => {
      if (!granted) this.checkAllowIfAllAbstainDecisions();
    });
    return mustAwait('AccessDecisionManager.decide', outcome);
  }
}
