import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import { AccessDeniedException } from '../../../../security/access/AccessDeniedException.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import type { AccessDecisionManager } from '../AccessDecisionManager.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';
import type { AbstractSecurityInterceptor } from '../intercept/AbstractSecurityInterceptor.js';

/** Asks a manager. One that answers `false` meant to refuse, so that is an error rather than a grant. */
export function decideBy(
  manager: AccessDecisionManager,
  caller: Authentication,
  object: unknown,
  attributes: readonly ConfigAttribute[],
): Awaitable<void> {
  return andThen<unknown, void>(manager.decide(caller, object, attributes), (answer) => {
    Assert.state(
      answer !== false,
      () => `${describeType(manager)}.decide() answered false. Throw AccessDeniedException to refuse.`,
    );
  });
}

/** What the interceptor would say, without publishing events or checking the login again. */
export async function wouldAllow(
  interceptor: AbstractSecurityInterceptor,
  object: unknown,
  caller: Authentication | null,
): Promise<boolean> {
  const attributes = await interceptor.obtainSecurityMetadataSource().getAttributes(object);
  if (attributes == null) return !interceptor.isRejectPublicInvocations();
  if (caller == null) return false;
  try {
    await decideBy(interceptor.getAccessDecisionManager(), caller, object, attributes);
    return true;
  } catch (failure) {
    if (failure instanceof AccessDeniedException) return false;
    throw failure;
  }
}
