import { Interface } from '../../../../lang/internal/interfaces.js';
import { SecurityExpressionOperations } from '../SecurityExpressionOperations.js';

/** The root of a method's expressions. A root of your own extends SecurityExpressionRoot and adds these. */
@Interface({ methods: ['setFilterObject', 'getFilterObject', 'setReturnObject', 'getReturnObject', 'getThis'], byShape: true })
export abstract class MethodSecurityExpressionOperations extends SecurityExpressionOperations {
  abstract setFilterObject(filterObject: unknown): void;
  abstract getFilterObject(): unknown;
  abstract setReturnObject(returnObject: unknown): void;
  abstract getReturnObject(): unknown;
  /** The bean whose method is called. */
  abstract getThis(): unknown;
}
