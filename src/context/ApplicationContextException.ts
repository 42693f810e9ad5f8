import { FatalBeanException } from './beans/BeansException.js';

/** A context could not start. */
export class ApplicationContextException extends FatalBeanException {}
