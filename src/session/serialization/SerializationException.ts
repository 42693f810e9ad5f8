import { NestedRuntimeException } from '../../lang/NestedRuntimeException.js';

/** A session attribute cannot be stored, or what is stored cannot be read. */
export class SerializationException extends NestedRuntimeException {}
