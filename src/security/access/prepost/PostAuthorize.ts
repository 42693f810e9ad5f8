import type { AnyDecorator } from '../../../context/core/annotation/Annotation.js';
import { expressionOf, ruleDecorator } from '../../authorization/method/internal/ruleDecorator.js';

/** Hands back the method's value only if the expression, which sees it as `returnObject`, holds. The method has run by then. */
export function PostAuthorize(expression: string | { value: string }): AnyDecorator {
  return ruleDecorator({
    kind: 'PostAuthorize',
    decorator: 'PostAuthorize',
    expression: expressionOf('PostAuthorize', expression),
  });
}
