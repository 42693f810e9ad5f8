import { NestedRuntimeException } from '../../../lang/NestedRuntimeException.js';

/** A value does not fit the type that was asked for. The message never shows the value, which may be a secret. */
export class ConversionFailedException extends NestedRuntimeException {}
