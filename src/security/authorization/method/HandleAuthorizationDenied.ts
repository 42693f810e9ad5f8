import type { AnyDecorator } from '../../../context/core/annotation/Annotation.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import type { MethodAuthorizationDeniedHandler } from './MethodAuthorizationDeniedHandler.js';
import { ruleDecorator } from './internal/ruleDecorator.js';

type HandlerClass = Class<MethodAuthorizationDeniedHandler>;

/**
 * Names the class of the bean that answers when `@PreAuthorize` or `@PostAuthorize` denies.
 *
 * @example
 * ```ts
 * @HandleAuthorizationDenied({ handlerClass: NullReturningMethodAuthorizationDeniedHandler })
 * ```
 */
export function HandleAuthorizationDenied(attributes: { handlerClass: HandlerClass }): AnyDecorator {
  const handlerClass = (attributes as Partial<typeof attributes> | undefined)?.handlerClass;
  Assert.isTrue(
    typeof handlerClass === 'function',
    '@HandleAuthorizationDenied takes { handlerClass: TheHandler }. If it has that, check for a circular import.',
  );
  return ruleDecorator({ kind: 'HandleAuthorizationDenied', decorator: 'HandleAuthorizationDenied', handlerClass });
}
