import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { ParseException } from '../../../expression/ExpressionExceptions.js';
import type { Expression } from '../../../expression/internal/Expression.js';
import { hasMember } from '../../../expression/internal/members.js';
import { parse } from '../../../expression/internal/parse.js';
import { nodesOf } from '../../../expression/internal/tree.js';

/** Throws ParseException for an `@bean` that the context lacks, or a method that such a bean lacks. */
export function checkBeanReferences(expression: Expression, context: ApplicationContext | null): void {
  const source = expression.getExpressionString();
  for (const node of nodesOf(parse(source))) {
    if (node.kind === 'bean' && !context?.containsBean(node.name)) {
      throw new ParseException(source, node.at, `There is no bean named '${node.name}'`);
    }
    if (node.kind !== 'call' || node.target?.kind !== 'bean' || !context?.containsBean(node.target.name)) continue;
    // A call with no arguments may also read a field.
    const bean = node.args.length > 0 && context.isSingleton(node.target.name) ? context.getBean(node.target.name) : null;
    const isBuiltIn = [Array, Set, Map].some((type) => bean instanceof type);
    if (typeof bean === 'object' && bean !== null && !isBuiltIn && !hasMember(bean, node.name)) {
      throw new ParseException(source, node.at, `The bean '${node.target.name}' has no method "${node.name}"`);
    }
  }
}
