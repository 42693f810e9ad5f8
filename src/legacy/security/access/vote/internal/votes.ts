import type { MessageSourceAccessor } from '../../../../../context/support/MessageSourceAccessor.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { IllegalStateException } from '../../../../../lang/Exceptions.js';
import { andThen } from '../../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../../lang/internal/interfaces.js';
import { AccessDeniedException } from '../../../../../security/access/AccessDeniedException.js';
import type { Authentication } from '../../../../../security/core/Authentication.js';
import { AccessDecisionVoter } from '../../AccessDecisionVoter.js';
import type { ConfigAttribute } from '../../ConfigAttribute.js';
import { isSupported } from '../../internal/isSupported.js';

/** Asks one voter. Anything but a number, such as `false` or a forgotten `return`, is an error rather than an abstention. */
export function voteOf(
  voter: AccessDecisionVoter,
  authentication: Authentication,
  object: unknown,
  attributes: readonly ConfigAttribute[],
): Awaitable<number> {
  return andThen(voter.vote(authentication, object, attributes), (vote) => {
    if (typeof vote === 'number') return vote;
    throw new IllegalStateException(
      `${describeType(voter)}.vote() answered with ${describeType(vote)}. Return AccessDecisionVoter.ACCESS_GRANTED, ACCESS_DENIED or ACCESS_ABSTAIN.`,
    );
  });
}

export function denial(messages: MessageSourceAccessor): AccessDeniedException {
  return new AccessDeniedException(messages.getMessage('AbstractAccessDecisionManager.accessDenied', 'Access is denied'));
}

/** Abstains unless the voter supports one of the attributes, and then grants if any of those is met. */
export function voteOnAny(
  voter: AccessDecisionVoter,
  attributes: readonly ConfigAttribute[],
  isMet: (attribute: string | null) => boolean,
): number {
  const relevant = attributes.filter((attribute) => isSupported(voter, attribute));
  if (relevant.length === 0) return AccessDecisionVoter.ACCESS_ABSTAIN;
  return relevant.some((attribute) => isMet(attribute.getAttribute()))
    ? AccessDecisionVoter.ACCESS_GRANTED
    : AccessDecisionVoter.ACCESS_DENIED;
}
