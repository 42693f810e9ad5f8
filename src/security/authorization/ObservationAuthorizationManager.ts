import type { MessageSource } from '../../context/MessageSource.js';
import { MessageSourceAware } from '../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda, Supplier } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { andThen } from '../../lang/internal/awaitables.js';
import { describeType } from '../../lang/internal/interfaces.js';
import type { Spans } from '../../lang/observation/internal/Spans.js';
import { ObservationRegistry } from '../../lang/observation/ObservationRegistry.js';
import { AccessDeniedException } from '../access/AccessDeniedException.js';
import { AuthorizationManager } from './AuthorizationManager.js';
import type { AuthorizationResult } from './AuthorizationResult.js';
import { BuiltInManager } from './internal/BuiltInManager.js';
import { decide, describe, isGranted } from './internal/results.js';
import { MethodAuthorizationDeniedHandler } from './method/MethodAuthorizationDeniedHandler.js';
import { MethodInvocation } from './method/MethodInvocation.js';
import type { MethodInvocationResult } from './method/MethodInvocationResult.js';
import { ThrowingMethodAuthorizationDeniedHandler } from './method/ThrowingMethodAuthorizationDeniedHandler.js';
import type { Authentication } from '../core/Authentication.js';
import { SpringSecurityMessageSource } from '../core/SpringSecurityMessageSource.js';
import { ServletRequest } from '../../servlet/ServletRequest.js';

const KINDS = [
  ['Method', 'method'],
  ['Request', 'request'],
  ['Message', 'message'],
] as const;

/** Reports each decision as a span such as `authorize request`. A denial marks it as failed. */
@Implements(MessageSourceAware, MethodAuthorizationDeniedHandler)
export class ObservationAuthorizationManager<T = unknown>
  extends BuiltInManager<T>
  implements MessageSourceAware, MethodAuthorizationDeniedHandler
{
  readonly #spans: Spans | null;
  readonly #delegate: AuthorizationManager<T>;
  readonly #handler: MethodAuthorizationDeniedHandler;
  #messages = SpringSecurityMessageSource.getAccessor();

  constructor(registry: ObservationRegistry, delegate: Lambda<AuthorizationManager<T>, 'authorize'>) {
    super();
    Assert.isInstanceOf(ObservationRegistry, registry);
    this.#spans = registry.spans;
    this.#delegate = AuthorizationManager.of(delegate);
    this.#handler =
      delegate instanceof MethodAuthorizationDeniedHandler ? delegate : new ThrowingMethodAuthorizationDeniedHandler();
  }

  /** @internal The manager that holds the rules, for those who inspect them. */
  static unwrap<T>(manager: AuthorizationManager<T> | undefined): AuthorizationManager<T> | undefined {
    return manager instanceof ObservationAuthorizationManager
      ? (manager as ObservationAuthorizationManager<T>).#delegate
      : manager;
  }

  authorize(authentication: Supplier<Authentication>, object: T): Awaitable<AuthorizationResult | null> {
    const spans = this.#spans;
    if (spans === null) return decide(this.#delegate, authentication, object);
    const kind = kindOf(object);
    const span = spans.start(`authorize ${kind}`, {
      'spring.security.object': kind,
      'spring.security.authentication.type': 'n/a',
      'spring.security.authorization.decision': 'unknown',
    });
    // The user is recorded only if the rule asks for them, so observing never loads a session.
    const recording = (): Authentication => {
      const user = authentication();
      if (user == null) return user;
      const authorities = Array.from(user.getAuthorities(), (each) => each.getAuthority());
      span.setAttribute('spring.security.authentication.type', describeType(user));
      span.setAttribute('spring.security.authentication.authorities', `[${authorities.join(', ')}]`);
      return user;
    };
    return spans.during(span, () =>
      andThen(decide(this.#delegate, recording, object), (result) => {
        if (result === null) return null;
        const granted = isGranted(result);
        span.setAttribute('spring.security.authorization.decision', String(granted));
        span.setAttribute('spring.security.authorization.decision.details', describe(result));
        if (!granted) {
          const message = this.#messages.getMessage('AbstractAccessDecisionManager.accessDenied', 'Access Denied');
          span.addEvent(message);
          spans.markFailed(new AccessDeniedException(message), span);
        }
        return result;
      }),
    );
  }

  /** Words the event of a denial. */
  setMessageSource(messageSource: MessageSource): void {
    this.#messages = new MessageSourceAccessor(messageSource);
  }

  /** Asks the delegate if it is a handler, and otherwise throws. */
  handleDeniedInvocation(methodInvocation: MethodInvocation, authorizationResult: AuthorizationResult): unknown {
    return this.#handler.handleDeniedInvocation(methodInvocation, authorizationResult);
  }

  handleDeniedInvocationResult(result: MethodInvocationResult, authorizationResult: AuthorizationResult): unknown {
    return this.#handler.handleDeniedInvocationResult
      ? this.#handler.handleDeniedInvocationResult(result, authorizationResult)
      : this.#handler.handleDeniedInvocation(result.getMethodInvocation(), authorizationResult);
  }
}

function kindOf(object: unknown): string {
  if (object == null) return 'unknown';
  if (object instanceof ServletRequest) return 'request';
  if (object instanceof MethodInvocation) return 'method';
  const type = describeType(object);
  return KINDS.find(([word]) => type.includes(word))?.[1] ?? type;
}
