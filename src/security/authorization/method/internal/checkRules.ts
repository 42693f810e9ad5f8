// The mistakes in a method's rules that show before any call.
import { BeanInitializationException } from '../../../../context/beans/factory/BeanExceptions.js';
import { Assert } from '../../../../lang/Assert.js';
import { toError } from '../../../../lang/internal/causesOf.js';
import { MethodParameter } from '../../../../web/method/MethodParameter.js';
import { checkBeanReferences } from '../../../access/expression/internal/checkBeanReferences.js';
import { DefaultMethodSecurityExpressionHandler } from '../../../access/expression/method/DefaultMethodSecurityExpressionHandler.js';
import type { MethodSecurityExpressionHandler } from '../../../access/expression/method/MethodSecurityExpressionHandler.js';
import { AuthenticationCredentialsNotFoundException } from '../../../authentication/AuthenticationExceptions.js';
import type { Expression } from '../../../expression/internal/Expression.js';
import type { MethodCall } from './MethodCall.js';
import type { MethodServices } from './advice.js';
import type { SecuredMethod } from './rules.js';

/** Throws for an unknown name, variable, bean or filter target. */
export function checkRules(method: SecuredMethod, sample: MethodCall, services: MethodServices): void {
  if (method.rules.length === 0) return;
  const count = MethodParameter.allOf(method.type, method.name as string).length;
  for (const rule of method.rules) {
    if (!('expression' in rule)) continue;
    try {
      if (rule.kind === 'PreFilter') checkFilterTarget(rule.filterTarget, count, sample);
      checkExpression(rule.expression, count, sample, services);
    } catch (failure) {
      throw new BeanInitializationException(`@${rule.decorator} on ${sample.toString()}: ${toError(failure).message}`, failure);
    }
  }
}

function checkFilterTarget(target: string, count: number, sample: MethodCall): void {
  if (target === '') Assert.isTrue(count <= 1, "the method has several parameters. Name one with filterTarget and @P('name').");
  else Assert.notNull(sample.indexOf(target), `its filterTarget names no parameter. Put @P('${target}') on the one to filter.`);
}

function checkExpression(expression: Expression, count: number, sample: MethodCall, services: MethodServices): void {
  const { expressionHandler: handler, context } = services;
  const root = sampleRootOf(handler, sample);
  if (root) expression.checkAgainst(root);
  // A handler that makes its own evaluation context may supply any variable or bean.
  if (handler.createEvaluationContext !== DefaultMethodSecurityExpressionHandler.prototype.createEvaluationContext) return;
  // Only the compiler's metadata counts the parameters that have defaults.
  const isCounted = Reflect.hasMetadata(
    'design:paramtypes',
    sample.getMethod().getDeclaringClass().prototype as object,
    sample.getMethod().getName(),
  );
  for (const name of expression.namesOf('variable')) {
    const index = sample.indexOf(name);
    Assert.isTrue(
      index !== undefined && (index < count || !isCounted),
      `#${name} names no parameter. Names in the source are not known at run time: put @P('${name}') on the parameter.`,
    );
  }
  checkBeanReferences(expression, context);
}

/** Null if a user's handler cannot make one without a real call. */
function sampleRootOf(handler: MethodSecurityExpressionHandler, sample: MethodCall): object | null {
  const nobody = (): never => {
    throw new AuthenticationCredentialsNotFoundException('There is no user while the rules are checked at start-up');
  };
  try {
    return handler.createEvaluationContext(nobody, sample).root as object;
  } catch {
    return null;
  }
}
