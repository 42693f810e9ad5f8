import type { AnyDecorator } from '../../../context/core/annotation/Annotation.js';
import { expressionOf, ruleDecorator } from '../../authorization/method/internal/ruleDecorator.js';

/** Keeps those items of the returned collection for which the expression, which sees each as `filterObject`, holds. */
export function PostFilter(expression: string | { value: string }): AnyDecorator {
  return ruleDecorator({ kind: 'PostFilter', decorator: 'PostFilter', expression: expressionOf('PostFilter', expression) });
}
