import type { AnyDecorator } from '../../../context/core/annotation/Annotation.js';
import { expressionOf, ruleDecorator } from '../../authorization/method/internal/ruleDecorator.js';

/** Passes on those items of an argument for which the expression holds. Among several parameters, `filterTarget` names it. */
export function PreFilter(expression: string | { value: string; filterTarget?: string }): AnyDecorator {
  return ruleDecorator({
    kind: 'PreFilter',
    decorator: 'PreFilter',
    expression: expressionOf('PreFilter', expression),
    filterTarget: typeof expression === 'string' ? '' : (expression.filterTarget ?? ''),
  });
}
