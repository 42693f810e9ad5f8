import type { Supplier } from '../../../lang/Functions.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../../core/Authentication.js';
import type { EvaluationContext } from '../../expression/EvaluationContext.js';

/** Says what the expressions about one kind of object can see. Extend AbstractSecurityExpressionHandler to make one. */
@Interface({ methods: ['createEvaluationContext'] })
export abstract class SecurityExpressionHandler<T = unknown> {
  abstract createEvaluationContext(authentication: Supplier<Authentication>, invocation: T): EvaluationContext;
}
