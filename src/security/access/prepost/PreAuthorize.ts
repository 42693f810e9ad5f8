import type { AnyDecorator } from '../../../context/core/annotation/Annotation.js';
import { expressionOf, ruleDecorator } from '../../authorization/method/internal/ruleDecorator.js';

/** Lets a call through only if the expression holds. On a class, it covers the methods that have none of their own. */
export function PreAuthorize(expression: string | { value: string }): AnyDecorator {
  return ruleDecorator({ kind: 'PreAuthorize', decorator: 'PreAuthorize', expression: expressionOf('PreAuthorize', expression) });
}
