import type { Class } from '../../../lang/Class.js';
import { createParameterAnnotation } from '../../method/ParameterAnnotation.js';

/** What a bound value becomes: a class, Java's `int`, `long` (a safe integer here), or `[X]` for a list of X. */
export type BoundType = Class | 'int' | 'long' | readonly [BoundType];

/** The options of a decorator that binds something by name. */
export interface BindingOptions {
  readonly name?: string;
  /** The same as `name`. */
  readonly value?: string;
  /** True by default. An optional value that is absent is null. */
  readonly required?: boolean;
  /** Needed for an integer, a list, a nullable parameter, and wherever the compiler emits no metadata. */
  readonly type?: BoundType;
}

/** The options of a decorator that binds text. */
export interface TextBindingOptions extends BindingOptions {
  /** Stands in for a value that is absent or empty. */
  readonly defaultValue?: string;
}

/** Binds a query or form parameter, or an uploaded file. Without a name, a Map gets the first value of each parameter. */
export const RequestParam = createParameterAnnotation<TextBindingOptions>('RequestParam');

/** Binds a decoded variable of the path pattern. Without a name, a Map gets them all. */
export const PathVariable = createParameterAnnotation<BindingOptions>('PathVariable');

/** Binds a header, read through `getHeaders`. Without a name, a Map or HttpHeaders gets them all. */
export const RequestHeader = createParameterAnnotation<TextBindingOptions>('RequestHeader');

/** Binds a cookie's percent-decoded value, or the Cookie itself. */
export const CookieValue = createParameterAnnotation<TextBindingOptions>('CookieValue');

/** Binds a part of a multipart form: as a MultipartFile or Part, or read by its Content-Type as a body is. */
export const RequestPart = createParameterAnnotation<BindingOptions>('RequestPart');

/** Binds an attribute of the request. */
export const RequestAttribute = createParameterAnnotation<Omit<BindingOptions, 'type'>>('RequestAttribute');

/** Binds an attribute of the session, without creating one. */
export const SessionAttribute = createParameterAnnotation<Omit<BindingOptions, 'type'>>('SessionAttribute');

/** Binds the body: a String or Buffer as it is, and anything else from JSON. `type: Object` takes any JSON. */
export const RequestBody = createParameterAnnotation<Pick<BindingOptions, 'required' | 'type'>>('RequestBody');
