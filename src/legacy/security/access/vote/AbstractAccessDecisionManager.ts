import { InitializingBean } from '../../../../context/beans/factory/InitializingBean.js';
import type { MessageSource } from '../../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Class } from '../../../../lang/Class.js';
import { Implements } from '../../../../lang/Implements.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { Log } from '../../../../lang/Log.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { describe } from '../../../../security/authorization/internal/results.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import { SpringSecurityMessageSource } from '../../../../security/core/SpringSecurityMessageSource.js';
import { AccessDecisionManager } from '../AccessDecisionManager.js';
import { AccessDecisionVoter } from '../AccessDecisionVoter.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';
import { isSupported } from '../internal/isSupported.js';
import { denial } from './internal/votes.js';

/**
 * An AccessDecisionManager that asks voters, in order.
 * @deprecated Use AuthorizationManagers.
 */
@Implements(AccessDecisionManager, InitializingBean, MessageSourceAware)
export abstract class AbstractAccessDecisionManager implements AccessDecisionManager, InitializingBean, MessageSourceAware {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  readonly #voters: AccessDecisionVoter[];
  #allowIfAllAbstain = false;

  constructor(decisionVoters: AccessDecisionVoter[]) {
    this.#voters = decisionVoters;
    this.#checkVoters();
  }

  abstract decide(authentication: Authentication, object: unknown, attributes: readonly ConfigAttribute[]): Awaitable<void>;

  afterPropertiesSet(): Awaitable<void> {
    this.#checkVoters();
  }

  /** The live list. */
  getDecisionVoters(): AccessDecisionVoter[] {
    return this.#voters;
  }

  isAllowIfAllAbstainDecisions(): boolean {
    return this.#allowIfAllAbstain;
  }

  /** False by default. */
  @Takes(Boolean)
  setAllowIfAllAbstainDecisions(allowIfAllAbstainDecisions: boolean): void {
    this.#allowIfAllAbstain = allowIfAllAbstainDecisions;
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(messageSource);
  }

  /** An attribute needs one voter that supports it; a class needs all of them to. */
  supports(subject: ConfigAttribute | Class): boolean {
    return this.#voters[typeof subject === 'function' ? 'every' : 'some']((voter) => isSupported(voter, subject));
  }

  toString(): string {
    const voters = this.#voters.map(describe).join(', ');
    return `${describeType(this)} [DecisionVoters=[${voters}], AllowIfAllAbstainDecisions=${this.#allowIfAllAbstain}]`;
  }

  /** Throws AccessDeniedException, unless abstention by all allows. */
  protected checkAllowIfAllAbstainDecisions(): void {
    if (!requireSync(this.isAllowIfAllAbstainDecisions(), this, 'isAllowIfAllAbstainDecisions')) throw denial(this.messages);
  }

  #checkVoters(): void {
    Assert.isTrue(
      Array.isArray(this.#voters) && this.#voters.length > 0,
      () => `${describeType(this)} needs a list with at least one AccessDecisionVoter`,
    );
    for (const voter of this.#voters) Assert.isInstanceOf(AccessDecisionVoter, voter, 'A voter needs vote() and supports()');
  }
}
