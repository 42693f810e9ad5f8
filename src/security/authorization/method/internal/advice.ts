// The steps around a method: Spring's interceptors.
import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { andThen, tryCatch } from '../../../../lang/internal/awaitables.js';
import type { MethodSecurityExpressionHandler } from '../../../access/expression/method/MethodSecurityExpressionHandler.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { AuthoritiesAuthorizationManager } from '../../AuthoritiesAuthorizationManager.js';
import { AuthorizationDeniedException } from '../../AuthorizationDeniedException.js';
import type { AuthorizationEventPublisher } from '../../AuthorizationEventPublisher.js';
import type { AuthorizationManager } from '../../AuthorizationManager.js';
import type { AuthorizationResult } from '../../AuthorizationResult.js';
import { decide, describe, isGranted } from '../../internal/results.js';
import type { MethodAuthorizationDeniedHandler } from '../MethodAuthorizationDeniedHandler.js';
import type { MethodInvocation } from '../MethodInvocation.js';
import { MethodInvocationResult } from '../MethodInvocationResult.js';
import { ThrowingMethodAuthorizationDeniedHandler } from '../ThrowingMethodAuthorizationDeniedHandler.js';
import type { MethodCall } from './MethodCall.js';
import { observeAuthorization } from '../../../config/internal/observing.js';

const logger = LogFactory.getLog('vernal.security.authorization.method');
const THROWING = new ThrowingMethodAuthorizationDeniedHandler();

/** One step. It calls `proceed` to run the later steps and the method. */
export interface Advice {
  readonly kind: string;
  invoke(call: MethodCall, proceed: () => unknown): unknown;
}

/** What the steps need from their application. */
export interface MethodServices {
  readonly context: ApplicationContext;
  readonly expressionHandler: MethodSecurityExpressionHandler;
  readonly authorities: AuthoritiesAuthorizationManager;
  readonly rolePrefix: string;
  readonly publisher: AuthorizationEventPublisher | null;
  /** Throws AuthenticationCredentialsNotFoundException when there is none. */
  readonly authentication: Supplier<Authentication>;
}

type Handler = MethodAuthorizationDeniedHandler;

/** Asks the manager before the call. */
export function before(
  kind: string,
  manager: AuthorizationManager<MethodInvocation>,
  services: MethodServices,
  handler: Handler = THROWING,
): Advice {
  const observed = observedLater(manager, services);
  return {
    kind,
    invoke: (call, proceed) =>
      andThen(refusalOf(kind, observed(), call, call, services), (refusal) =>
        refusal
          ? denyCall(handler, call, refusal)
          : tryCatch(proceed, (failure) => denyCall(handler, call, thrownDenial(failure))),
      ),
  };
}

/** Asks the manager about what the call returned. */
export function after(
  kind: string,
  manager: AuthorizationManager<MethodInvocationResult>,
  services: MethodServices,
  handler: Handler = THROWING,
): Advice {
  const observed = observedLater(manager, services);
  const judge = (call: MethodCall, value: unknown): unknown => {
    const result = new MethodInvocationResult(call, value);
    return andThen(refusalOf(kind, observed(), result, call, services), (refusal) => {
      if (!refusal) return value;
      if (!handler.handleDeniedInvocationResult) return denyCall(handler, call, refusal);
      return call.answer('The denied handler', handler.handleDeniedInvocationResult(result, refusal));
    });
  };
  return {
    kind,
    invoke(call, proceed) {
      const outcome = tryCatch<() => unknown>(
        () => andThen(proceed(), (value) => () => judge(call, value)),
        (failure) => () => denyCall(handler, call, thrownDenial(failure)),
      );
      return andThen(outcome, (finish) => finish());
    },
  };
}

/** The registry is a bean, which may not exist yet when a step is made. */
function observedLater<T>(manager: AuthorizationManager<T>, services: MethodServices): Supplier<AuthorizationManager<T>> {
  let observed: AuthorizationManager<T> | undefined;
  return () => (observed ??= observeAuthorization(services.context, manager));
}

function denyCall(handler: Handler, call: MethodCall, refusal: AuthorizationResult): unknown {
  return call.answer('The denied handler', handler.handleDeniedInvocation(call, refusal));
}

/** Any other failure goes on its way. */
function thrownDenial(failure: unknown): AuthorizationDeniedException {
  if (failure instanceof AuthorizationDeniedException) return failure;
  throw failure;
}

/** The result that denies, or null to go on. */
function refusalOf<T>(
  kind: string,
  manager: AuthorizationManager<T>,
  object: T,
  call: MethodCall,
  services: MethodServices,
): Awaitable<AuthorizationResult | null> {
  const { authentication, publisher } = services;
  const decision = tryCatch(() => decide(manager, authentication, object), thrownDenial);
  return andThen(call.answer(`The @${kind} rule`, decision), (result) => {
    if (result === null) return null;
    const refusal = isGranted(result) ? null : result;
    if (refusal) logger.debug(() => `@${kind} denied ${call.toString()}: ${describe(refusal)}`);
    if (!publisher || result instanceof AuthorizationDeniedException) return refusal;
    return andThen(call.waitIfPossible(publisher.publishAuthorizationEvent(authentication, object, result)), () => refusal);
  });
}
