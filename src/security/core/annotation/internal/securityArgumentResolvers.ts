import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { Assert } from '../../../../lang/Assert.js';
import { ClassCastException } from '../../../../lang/Exceptions.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import { describeType, isInstance } from '../../../../lang/internal/interfaces.js';
import type { MethodParameter } from '../../../../web/method/MethodParameter.js';
import type { ParameterAnnotation } from '../../../../web/method/ParameterAnnotation.js';
import type { HandlerMethodArgumentResolver } from '../../../../web/method/support/HandlerMethodArgumentResolver.js';
import { Expression } from '../../../expression/internal/Expression.js';
import type { SecurityContextHolderStrategy } from '../../context/SecurityContextHolderStrategy.js';
import { AuthenticationPrincipal } from '../AuthenticationPrincipal.js';
import { CurrentSecurityContext } from '../CurrentSecurityContext.js';
import type { SecurityArgumentOptions } from '../SecurityArgumentOptions.js';

type Options = SecurityArgumentOptions & { readonly value?: string };

/** The resolvers of `@AuthenticationPrincipal` and `@CurrentSecurityContext`. */
export function securityArgumentResolvers(
  context: ApplicationContext | null,
  holder: SecurityContextHolderStrategy,
): HandlerMethodArgumentResolver[] {
  const principal = (): unknown => holder.getContext().getAuthentication()?.getPrincipal() ?? null;
  return [
    resolverOf(AuthenticationPrincipal, principal, context),
    resolverOf(CurrentSecurityContext, () => holder.getContext(), context),
  ];
}

function resolverOf(
  annotation: ParameterAnnotation<Options>,
  source: Supplier<unknown>,
  context: ApplicationContext | null,
): HandlerMethodArgumentResolver {
  const readers = new WeakMap<MethodParameter, (root: unknown) => unknown>();
  return {
    supportsParameter(parameter) {
      const options = parameter.getParameterAnnotation(annotation);
      if (options) readers.set(parameter, readerOf(annotation, options, parameter, context));
      return options !== null;
    },
    resolveArgument(parameter) {
      const root = source();
      return root === null ? null : readers.get(parameter)?.(root);
    },
  };
}

function readerOf(
  annotation: ParameterAnnotation<Options>,
  options: Options,
  parameter: MethodParameter,
  context: ApplicationContext | null,
): (root: unknown) => unknown {
  const where = `@${annotation.name} on ${parameter.toString()}`;
  const type = options.type ?? parameter.getParameterType();
  const text = options.expression ?? options.value;
  // Unchecked, the text 'anonymousUser' would pass for an `Account | null` that is present.
  Assert.state(
    Boolean(text) || annotation !== AuthenticationPrincipal || options.type !== undefined || type !== Object,
    `${where} needs the principal's class, which the compiler does not tell for a union, an interface, or under tsx and esbuild. ` +
      'State it: { type: Account }, or { type: Object } for any principal.',
  );
  const checked = (value: unknown): unknown => {
    if (value === null || isInstance(type, value)) return value;
    if (options.errorOnInvalidType)
      throw new ClassCastException(`${where} takes a ${type.name}, but found a ${describeType(value)}`);
    return null;
  };
  if (!text) return checked;
  const expression = new Expression(text);
  const [variable] = expression.namesOf('variable');
  Assert.state(variable === undefined, `${where} uses #${variable}, but only #this and #root are known there`);
  for (const name of expression.namesOf('bean'))
    Assert.state(context?.containsBean(name) === true, `${where} uses @${name}, which is no bean`);
  return (root) => andThen(expression.getValue({ root, bean: (name) => context?.getBean(name) }), checked);
}
