import type { Awaitable } from '../../../../lang/Awaitable.js';
import { andThen, inTurn } from '../../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../../lang/internal/ignoredChecks.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import { AccessDecisionVoter } from '../AccessDecisionVoter.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';
import { AbstractAccessDecisionManager } from './AbstractAccessDecisionManager.js';
import { denial, voteOf } from './internal/votes.js';

/**
 * Goes by the majority of the voters that do not abstain.
 * @deprecated Use an AuthorizationManager that counts the results of others.
 */
export class ConsensusBased extends AbstractAccessDecisionManager {
  #allowTie = true;

  decide(authentication: Authentication, object: unknown, attributes: readonly ConfigAttribute[]): Awaitable<void> {
    let [grants, denials] = [0, 0];
    const polled = inTurn(this.getDecisionVoters(), (voter) =>
      andThen(voteOf(voter, authentication, object, attributes), (vote) => {
        if (vote === AccessDecisionVoter.ACCESS_GRANTED) grants++;
        if (vote === AccessDecisionVoter.ACCESS_DENIED) denials++;
      }),
    );
    const outcome = andThen(polled, () => {
      if (grants + denials === 0) this.checkAllowIfAllAbstainDecisions();
      else if (denials > grants || (denials === grants && !this.#allowTie)) throw denial(this.messages);
    });
    return mustAwait('AccessDecisionManager.decide', outcome);
  }

  isAllowIfEqualGrantedDeniedDecisions(): boolean {
    return this.#allowTie;
  }

  /** True by default. */
  @Takes(Boolean)
  setAllowIfEqualGrantedDeniedDecisions(allowIfEqualGrantedDeniedDecisions: boolean): void {
    this.#allowTie = allowIfEqualGrantedDeniedDecisions;
  }
}
