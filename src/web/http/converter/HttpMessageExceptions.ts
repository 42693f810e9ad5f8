import { NestedRuntimeException } from '../../../lang/NestedRuntimeException.js';

/** A body could not be converted. */
export class HttpMessageConversionException extends NestedRuntimeException {}
/** The request's body is missing, malformed or of the wrong shape: 400. */
export class HttpMessageNotReadableException extends HttpMessageConversionException {}
/** What the handler returned cannot be written: 500. */
export class HttpMessageNotWritableException extends HttpMessageConversionException {}
