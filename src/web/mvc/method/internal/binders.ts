import type { Class } from '../../../../lang/Class.js';
import { IllegalStateException } from '../../../../lang/Exceptions.js';
import { uncapitalised } from '../../../../lang/internal/capitalised.js';
import { Principal } from '../../../../lang/Principal.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { describeType, isAssignable, isInstance, isInterface } from '../../../../lang/internal/interfaces.js';
import { BufferedReader } from '../../../../lang/io/BufferedReader.js';
import { InputStream } from '../../../../lang/io/InputStream.js';
import { OutputStream } from '../../../../lang/io/OutputStream.js';
import { PrintWriter } from '../../../../lang/io/PrintWriter.js';
import { ServletRequest } from '../../../../servlet/ServletRequest.js';
import { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HttpSession } from '../../../../servlet/http/HttpSession.js';
import type { BoundType } from '../../../bind/annotation/BindingAnnotations.js';
import { RequestBody } from '../../../bind/annotation/BindingAnnotations.js';
import { ModelParameter } from '../../../bind/annotation/internal/bindings.js';
import { bindForm } from '../../../bind/internal/bindForm.js';
import { instantiate } from '../../../bind/internal/fields.js';
import { scalarConverter } from '../../../bind/internal/textConverters.js';
import { ServletWebRequest } from '../../../context/request/ServletWebRequest.js';
import { WebRequest } from '../../../context/request/WebRequest.js';
import { HttpEntity } from '../../../http/HttpEntity.js';
import { HttpMethod } from '../../../http/HttpMethod.js';
import { HttpMessageNotReadableException } from '../../../http/converter/HttpMessageExceptions.js';
import type { MethodParameter } from '../../../method/MethodParameter.js';
import { partNamesOf } from '../../../multipart/internal/parts.js';
import { Model } from '../../../ui/Model.js';
import { WebUtils } from '../../../util/WebUtils.js';
import { type Binder, type BindingSettings, type Call, NO_METADATA, cannotBind } from './Call.js';
import { boundTypeOf, headersOf, namedBinder, uploadBinder, variablesOf } from './namedBinders.js';
import { messageOf, readBody } from './readBody.js';

/** Chooses how a parameter gets its argument: by its decorator, by its type, by a custom resolver, or as a form object. */
export function binderOf(parameter: MethodParameter, settings: BindingSettings): Binder {
  const binder = namedBinder(parameter, settings) ?? bodyBinder(parameter, settings);
  if (binder) return binder;
  const model = parameter.getParameterAnnotation(ModelParameter);
  return model
    ? formBinder(parameter, model.type)
    : (typeBinder(parameter, settings) ?? customBinder(parameter, settings) ?? formBinder(parameter));
}

function bodyBinder(parameter: MethodParameter, settings: BindingSettings): Binder | null {
  const options = parameter.getParameterAnnotation(RequestBody);
  if (!options) return null;
  if (options.type === undefined && parameter.getParameterType() === Object) {
    const remedy =
      'Declare the body as a class, or state it: @RequestBody({ type: Order }), or { type: Object } for unchecked JSON.';
    cannotBind(parameter, `its type is unknown. ${remedy} ${NO_METADATA}`);
  }
  const type = boundTypeOf(parameter, options.type);
  return async ({ request }) => {
    const body = await readBody(messageOf(request), type, settings);
    if (body === null && options.required !== false) throw new HttpMessageNotReadableException('The request needs a body');
    return body;
  };
}

/** Taking the response, or its body, says that the handler answers by itself. */
function answering(call: Call): HttpServletResponse {
  call.setRequestHandled(true);
  return call.response;
}

function exactBinder(type: Class): Binder | undefined {
  return new Map<Class, Binder>([
    [ServletRequest, ({ request }) => request],
    [HttpServletRequest, ({ request }) => request],
    [ServletResponse, answering],
    [HttpServletResponse, answering],
    [HttpSession, ({ request }) => request.getSession()],
    [HttpMethod, ({ request }) => HttpMethod.valueOf(request.getMethod())],
    [Intl.Locale, ({ request }) => request.getLocale()],
    [InputStream, ({ request }) => request.getInputStream()],
    [BufferedReader, ({ request }) => request.getReader()],
    [OutputStream, (call) => answering(call).getOutputStream()],
    [PrintWriter, (call) => answering(call).getWriter()],
    [Model, (call) => call.getModel()],
  ]).get(type);
}

function typeBinder(parameter: MethodParameter, settings: BindingSettings): Binder | null {
  const type = parameter.getParameterType();
  const refuse = (what: string, actual: unknown): never => {
    throw new IllegalStateException(`The ${what} is a ${describeType(actual)}, but ${parameter.toString()} takes a ${type.name}`);
  };
  const exact = exactBinder(type);
  if (exact) return exact;
  if (isAssignable(WebRequest, type) && isAssignable(type, ServletWebRequest)) return (call) => call.webRequest;
  if (isAssignable(ServletRequest, type))
    return ({ request }) => WebUtils.getNativeRequest(request, type) ?? refuse('request', request);
  if (isAssignable(ServletResponse, type))
    return (call) => WebUtils.getNativeResponse(answering(call), type) ?? refuse('response', call.response);
  if (isAssignable(Error, type))
    return ({ failures }) => failures?.find((failure) => isInstance(type, failure)) ?? refuse('exception', failures?.[0]);
  if (type === HttpEntity)
    return async ({ request }) => new HttpEntity(await readBody(messageOf(request), String, settings), headersOf(request));
  if (parameter.hasParameterAnnotations()) return null;
  if (type === Map) return (call) => call.getModel();
  if (!isAssignable(Principal, type)) return null;
  return ({ request }) => {
    const principal = request.getUserPrincipal();
    return principal === null || type === Principal || isInstance(type, principal)
      ? principal
      : refuse("user's principal", principal);
  };
}

function customBinder(parameter: MethodParameter, { resolvers }: BindingSettings): Binder | null {
  const resolver = resolvers.find((each) => requireSync(each.supportsParameter(parameter), each, 'supportsParameter'));
  if (resolver) return (call) => resolver.resolveArgument(parameter, call, call.webRequest);
  // Binding it from the request instead would let a client forge what, say, @AuthenticationPrincipal promises.
  if (parameter.hasParameterAnnotations())
    cannotBind(parameter, 'no HandlerMethodArgumentResolver supports its decorator. Add one in a WebMvcConfigurer.');
  return null;
}

export const attributeNameOf = ({ name }: Class): string => uncapitalised(name);

function formBinder(parameter: MethodParameter, type: Class = parameter.getParameterType()): Binder {
  if (type === Object) cannotBind(parameter, `its type is unknown. State it with @Argument(Type). ${NO_METADATA}`);
  const name = parameter.getParameterName() ?? attributeNameOf(type);
  if (isInterface(type) || type === Array || type === Function || scalarConverter(type)) {
    if (parameter.hasParameterAnnotation(ModelParameter)) return (call) => call.getModel().getAttribute(name);
    cannotBind(
      parameter,
      `nothing supplies a ${type.name}. Add a decorator such as @RequestParam('name'), or a HandlerMethodArgumentResolver.`,
    );
  }
  return (call) => {
    const { request } = call;
    const variables = variablesOf(request);
    const target = call.getModel().getAttribute<object>(name) ?? instantiate(type);
    const valuesOf = (field: string): string[] | null =>
      request.getParameterValues(field) ?? (variables.has(field) ? [variables.get(field) as string] : null);
    const uploaded = partNamesOf(request);
    const uploadsOf = (field: string, wanted: BoundType): unknown =>
      uploaded.includes(field) ? uploadBinder(field, wanted, { required: false })(call) : null;
    bindForm(target, { names: [...new Set([...request.getParameterNames(), ...uploaded])], valuesOf, uploadsOf });
    call.getModel().set(name, target);
    return target;
  };
}
