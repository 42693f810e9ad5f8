import { Cookie } from '../../../../servlet/http/Cookie.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { Part } from '../../../../servlet/http/Part.js';
import {
  MethodArgumentTypeMismatchException,
  MissingPathVariableException,
  MissingRequestCookieException,
  MissingRequestHeaderException,
  MissingRequestValueException,
  MissingServletRequestParameterException,
} from '../../../bind/BindingExceptions.js';
import {
  type BoundType,
  type TextBindingOptions,
  CookieValue,
  PathVariable,
  RequestAttribute,
  RequestHeader,
  RequestParam,
  RequestPart,
  SessionAttribute,
} from '../../../bind/annotation/BindingAnnotations.js';
import { isUpload } from '../../../bind/internal/bindForm.js';
import { Mismatch, elementOf, mismatch, textConverter } from '../../../bind/internal/textConverters.js';
import { HttpHeaders } from '../../../http/HttpHeaders.js';
import type { MethodParameter } from '../../../method/MethodParameter.js';
import { PartFile } from '../../../multipart/internal/PartFile.js';
import { MissingServletRequestPartException, MultipartException } from '../../../multipart/MultipartExceptions.js';
import { isMultipart } from '../../../multipart/internal/parts.js';
import { percentDecode } from '../../../pattern/internal/percentDecode.js';
import { HandlerMapping } from '../../HandlerMapping.js';
import { type Binder, type BindingSettings, NO_METADATA, cannotBind } from './Call.js';
import { readBody } from './readBody.js';

/** A place that text is bound from by name. */
interface Source {
  names(request: HttpServletRequest): readonly string[];
  values(request: HttpServletRequest, name: string): readonly string[] | null | undefined;
  missing(name: string, blank: boolean): Error;
}

export const variablesOf = (request: HttpServletRequest): ReadonlyMap<string, string> =>
  request.getAttribute<Map<string, string>>(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE) ?? new Map();

const cookieOf = (request: HttpServletRequest, name: string): Cookie | undefined =>
  request.getCookies()?.find((cookie) => cookie.getName() === name);

const alone = (value: string | undefined): string[] | null => (value === undefined ? null : [value]);

const PARAMETERS: Source = {
  names: (request) => request.getParameterNames(),
  values: (request, name) => request.getParameterValues(name) ?? request.getParameterValues(`${name}[]`),
  missing: (name) => new MissingServletRequestParameterException(name),
};
const VARIABLES: Source = {
  names: (request) => [...variablesOf(request).keys()],
  values: (request, name) => alone(variablesOf(request).get(name)),
  missing: (name, blank) => new MissingPathVariableException(name, blank),
};
const HEADERS: Source = {
  names: (request) => request.getHeaderNames(),
  values: (request, name) => request.getHeaders(name),
  missing: (name) => new MissingRequestHeaderException(name),
};
const COOKIES: Source = {
  names: (request) => request.getCookies()?.map((cookie) => cookie.getName()) ?? [],
  values: (request, name) => alone(cookieOf(request, name)?.getValue() ?? undefined)?.map(percentDecode),
  missing: (name) => new MissingRequestCookieException(name),
};

/** The binder for a decorator that binds by name, or null without one. */
export function namedBinder(parameter: MethodParameter, settings: BindingSettings): Binder | null {
  for (const [annotation, source] of [
    [RequestParam, PARAMETERS],
    [PathVariable, VARIABLES],
    [RequestHeader, HEADERS],
    [CookieValue, COOKIES],
  ] as const) {
    const options = parameter.getParameterAnnotation<TextBindingOptions>(annotation);
    if (options) return sourceBinder(parameter, options, source);
  }
  const part = parameter.getParameterAnnotation(RequestPart);
  if (part) return partBinder(parameter, part, settings);
  const inRequest = parameter.getParameterAnnotation(RequestAttribute);
  const options = inRequest ?? parameter.getParameterAnnotation(SessionAttribute);
  if (!options) return null;
  const name = nameOf(parameter);
  const missing = (): Error => new MissingRequestValueException(inRequest ? 'request attribute' : 'session attribute', name);
  return ({ request }) => (inRequest ? request : request.getSession(false))?.getAttribute(name) ?? absent(options, missing);
}

function nameOf(parameter: MethodParameter): string {
  return (
    parameter.getParameterName() ||
    cannotBind(parameter, "names in the source are not known at run time. Give it in the decorator, as in @RequestParam('id').")
  );
}

/** What the decorator states, or else the compiler. */
export function boundTypeOf(parameter: MethodParameter, stated: BoundType | undefined): BoundType {
  const type = stated ?? parameter.getParameterType();
  if (stated === undefined && type === Object)
    cannotBind(parameter, `its type is unknown. State it in the decorator, as in { type: String }. ${NO_METADATA}`);
  if (stated === undefined && type === Array)
    cannotBind(parameter, 'the type of its elements is unknown. State it in the decorator, as in { type: [String] }.');
  return type;
}

function absent({ required }: TextBindingOptions, missing: () => Error): null {
  if (required === false) return null;
  throw missing();
}

function sourceBinder(parameter: MethodParameter, options: TextBindingOptions, source: Source): Binder {
  const whole = parameter.getParameterName() ? null : (options.type ?? parameter.getParameterType());
  if (whole === Map)
    return ({ request }) => new Map(source.names(request).map((name) => [name, source.values(request, name)?.[0] ?? '']));
  if (whole === HttpHeaders && source === HEADERS) return ({ request }) => headersOf(request);
  const name = nameOf(parameter);
  const type = boundTypeOf(parameter, options.type);
  if (type === Cookie && source === COOKIES)
    return ({ request }) => cookieOf(request, name) ?? absent(options, () => source.missing(name, false));
  if (isUpload(type) && source === PARAMETERS) return uploadBinder(name, type, options);
  return textBinder(parameter, name, type, options, source);
}

export function headersOf(request: HttpServletRequest): HttpHeaders {
  return new HttpHeaders(new Map(request.getHeaderNames().map((name) => [name, request.getHeaders(name)])));
}

function textBinder(
  parameter: MethodParameter,
  name: string,
  type: BoundType,
  options: TextBindingOptions,
  source: Source,
): Binder {
  const converter =
    textConverter(type) ??
    cannotBind(
      parameter,
      "text converts only to String, Number, 'int', 'long', BigInt, Boolean, Date, an Enum, or a list of one.",
    );
  const primitive = parameter.getParameterType() === Number || parameter.getParameterType() === Boolean;
  const convert = (values: readonly string[]): unknown => {
    try {
      const blankIsWrong = primitive && options.defaultValue !== undefined;
      return converter(values) ?? (blankIsWrong ? mismatch('more than white space') : null);
    } catch (failure) {
      throw failure instanceof Mismatch
        ? new MethodArgumentTypeMismatchException(values.length > 1 ? values : values[0], name, failure)
        : failure;
    }
  };
  // A plain boolean cannot be null, so it is false when absent, as in Java.
  const flag = type === Boolean && options.type === undefined && options.required === false;
  const fallback = alone(options.defaultValue?.toString() ?? (flag ? 'false' : undefined));
  try {
    if (fallback) converter(fallback);
  } catch (failure) {
    cannotBind(parameter, `its defaultValue ${(failure as Error).message}.`);
  }
  return ({ request }) => {
    const values = source.values(request, name);
    const given = values?.length && !(fallback && values.length === 1 && values[0] === '') ? convert(values) : null;
    return given ?? (fallback ? convert(fallback) : absent(options, () => source.missing(name, Boolean(values?.length))));
  };
}

function partsOf(request: HttpServletRequest, name: string, { required }: TextBindingOptions): Part[] {
  if (isMultipart(request)) return request.getParts().filter((part) => part.getName() === name);
  if (required === false) return [];
  throw new MultipartException(`The part "${name}" is required, but the request is not multipart/form-data`);
}

export function uploadBinder(name: string, type: BoundType, options: TextBindingOptions): Binder {
  const raw = (elementOf(type) ?? type) === Part;
  return ({ request }) => {
    const parts = partsOf(request, name, options);
    const found = raw ? parts : parts.filter((part) => part.getSubmittedFileName() !== null).map((part) => new PartFile(part));
    if (found.length === 0) return absent(options, () => new MissingServletRequestPartException(name));
    return elementOf(type) ? found : found[0];
  };
}

function partBinder(parameter: MethodParameter, options: TextBindingOptions, settings: BindingSettings): Binder {
  const name = nameOf(parameter);
  const type = boundTypeOf(parameter, options.type);
  if (isUpload(type)) return uploadBinder(name, type, options);
  return async ({ request }) => {
    const [part] = partsOf(request, name, options);
    const value =
      part &&
      (await readBody(
        { contentType: part.getContentType(), length: part.getSize(), method: 'POST', open: () => part.getInputStream() },
        type,
        settings,
      ));
    return value ?? absent(options, () => new MissingServletRequestPartException(name));
  };
}
