import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { EvaluationContext } from '../../../expression/EvaluationContext.js';
import { EvaluationException } from '../../../expression/ExpressionExceptions.js';
import type { Expression } from '../../../expression/internal/Expression.js';
import { AuthorizationManager } from '../../AuthorizationManager.js';
import { AuthorizationResult } from '../../AuthorizationResult.js';
import { ExpressionAuthorizationDecision } from '../../ExpressionAuthorizationDecision.js';
import { SingleResultAuthorizationManager } from '../../SingleResultAuthorizationManager.js';
import { decide } from '../../internal/results.js';
import { MethodAuthorizationDeniedHandler } from '../MethodAuthorizationDeniedHandler.js';
import type { MethodInvocation } from '../MethodInvocation.js';
import type { MethodInvocationResult } from '../MethodInvocationResult.js';
import { ThrowingMethodAuthorizationDeniedHandler } from '../ThrowingMethodAuthorizationDeniedHandler.js';
import type { MethodCall } from './MethodCall.js';
import { type Advice, after, before, type MethodServices } from './advice.js';
import { describeMethod, type Rule, type SecuredMethod } from './rules.js';

/** The steps that enforce a method's decorators, outermost first. */
export function adviceFor(method: SecuredMethod, services: MethodServices): Advice[] {
  const handler = deniedHandlerOf(method, services.context);
  return method.rules.flatMap((rule) => stepOf(rule, services, handler) ?? []);
}

function stepOf(rule: Rule, services: MethodServices, handler: MethodAuthorizationDeniedHandler | undefined): Advice | null {
  switch (rule.kind) {
    case 'PreFilter':
      return preFilter(rule.expression, rule.filterTarget, services);
    case 'PreAuthorize':
      return before(rule.kind, preAuthorizeManager(rule.expression, services), services, handler);
    case 'Secured':
      return before(rule.kind, anyOf(rule.authorities, services), services);
    case 'Jsr250':
      return before(rule.decorator, rolesManager(rule.roles, services), services);
    case 'PostAuthorize':
      return after(rule.kind, postAuthorizeManager(rule.expression, services), services, handler);
    case 'PostFilter':
      return postFilter(rule.expression, services);
    case 'HandleAuthorizationDenied':
      return null;
  }
}

function deniedHandlerOf(
  { rules, type, name }: SecuredMethod,
  context: ApplicationContext,
): MethodAuthorizationDeniedHandler | undefined {
  const handlerClass = rules.find((rule) => rule.kind === 'HandleAuthorizationDenied')?.handlerClass;
  if (!handlerClass || handlerClass === ThrowingMethodAuthorizationDeniedHandler) return undefined;
  const handler = context.getBeanProvider(handlerClass).getIfUnique();
  Assert.state(
    handler instanceof MethodAuthorizationDeniedHandler,
    `@HandleAuthorizationDenied on ${describeMethod(type, name)} needs exactly one bean of ${handlerClass.name}, with handleDeniedInvocation().`,
  );
  return handler;
}

function anyOf(authorities: readonly string[], services: MethodServices): AuthorizationManager<MethodInvocation> {
  return { authorize: (authentication) => services.authorities.authorize(authentication, authorities) };
}

function rolesManager(
  roles: readonly string[] | 'all' | 'none',
  services: MethodServices,
): AuthorizationManager<MethodInvocation> {
  if (roles === 'all') return SingleResultAuthorizationManager.permitAll();
  if (roles === 'none') return SingleResultAuthorizationManager.denyAll();
  return anyOf(
    roles.map((role) => services.rolePrefix + role),
    services,
  );
}

function preAuthorizeManager(
  expression: Expression,
  { expressionHandler }: MethodServices,
): AuthorizationManager<MethodInvocation> {
  return {
    authorize: (authentication, call) =>
      decideBy(expression, expressionHandler.createEvaluationContext(authentication, call), authentication, call),
  };
}

function postAuthorizeManager(
  expression: Expression,
  { expressionHandler }: MethodServices,
): AuthorizationManager<MethodInvocationResult> {
  return {
    authorize(authentication, result) {
      const context = expressionHandler.createEvaluationContext(authentication, result.getMethodInvocation());
      expressionHandler.setReturnObject(result.getResult(), context);
      return decideBy(expression, context, authentication, result);
    },
  };
}

/** Null is refused, since a bean's method that forgets to return would otherwise let everyone in. */
function decideBy(
  expression: Expression,
  context: EvaluationContext,
  authentication: Supplier<Authentication>,
  object: unknown,
): Awaitable<AuthorizationResult | null> {
  return andThen(expression.getValue(context), (value) => {
    if (typeof value === 'boolean') return new ExpressionAuthorizationDecision(value, expression);
    if (value instanceof AuthorizationResult) return value;
    if (value instanceof AuthorizationManager) return decide(value, authentication, object);
    const problem = `A rule must give a boolean, an AuthorizationResult or an AuthorizationManager, not ${describeType(value)}`;
    throw new EvaluationException(expression.getExpressionString(), 0, problem);
  });
}

function filtered(kind: string, target: unknown, expression: Expression, call: MethodCall, services: MethodServices): unknown {
  const context = services.expressionHandler.createEvaluationContext(services.authentication, call);
  return call.answer(`The @${kind} rule`, services.expressionHandler.filter(target, expression, context));
}

function preFilter(expression: Expression, filterTarget: string, services: MethodServices): Advice {
  return {
    kind: 'PreFilter',
    invoke(call, proceed) {
      const args = call.getArguments();
      const index = filterTarget === '' ? 0 : (call.indexOf(filterTarget) ?? -1);
      Assert.notNull(args[index], () => `@PreFilter on ${call.toString()} was given null instead of a collection`);
      return andThen(filtered('PreFilter', args[index], expression, call, services), (kept) => {
        args[index] = kept;
        return proceed();
      });
    },
  };
}

function postFilter(expression: Expression, services: MethodServices): Advice {
  return {
    kind: 'PostFilter',
    invoke: (call, proceed) => andThen(proceed(), (value) => filtered('PostFilter', value, expression, call, services)),
  };
}
