import { NestedRuntimeException } from '../../lang/NestedRuntimeException.js';

/** The root of the bean context's errors. */
export abstract class BeansException extends NestedRuntimeException {}

/** A fault in the beans from which there is no recovery. */
export class FatalBeanException extends BeansException {}
