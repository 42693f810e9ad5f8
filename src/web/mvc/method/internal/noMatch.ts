import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import {
  HttpMediaTypeNotAcceptableException,
  HttpMediaTypeNotSupportedException,
  HttpRequestMethodNotSupportedException,
} from '../../../HttpRequestExceptions.js';
import { UnsatisfiedServletRequestParameterException } from '../../../bind/BindingExceptions.js';
import { HttpHeaders } from '../../../http/HttpHeaders.js';
import { HandlerMethod } from '../../../method/HandlerMethod.js';
import type { MediaType } from '../../../http/MediaType.js';
import type { Route } from './Route.js';
import { contentTypeOf } from './conditions.js';

const EVERY_METHOD = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'QUERY'];

function typesOf(routes: readonly Route[], kind: 'consumes' | 'produces'): MediaType[] {
  const types = routes.flatMap((route) => route[kind].flatMap(({ type, negated }) => (negated ? [] : [type])));
  return [...new Map(types.map((type) => [type.toString(), type])).values()];
}

/** For routes that have the path but refuse the request: throws what says why, or gives the automatic answer to OPTIONS. */
export function explainNoMatch(
  routes: readonly Route[],
  request: HttpServletRequest,
  preflight: string | null,
): HandlerMethod | null {
  const method = request.getMethod();
  const byMethod = routes.filter((route) => route.matchMethod(request, preflight) !== undefined);
  if (byMethod.length === 0) {
    const declared = new Set(routes.flatMap((route) => route.methods));
    if (method === 'OPTIONS')
      return optionsHandler(
        declared,
        typesOf(
          routes.filter((route) => route.methods.includes('PATCH')),
          'consumes',
        ),
      );
    throw new HttpRequestMethodNotSupportedException(method, declared);
  }
  const byConsumes = byMethod.filter((route) => preflight !== null || route.matchConsumes(request));
  if (byConsumes.length === 0) {
    throw new HttpMediaTypeNotSupportedException(contentTypeOf(request.getContentType()), typesOf(byMethod, 'consumes'), method);
  }
  const byProduces = byConsumes.filter((route) => preflight !== null || route.matchProduces(request));
  if (byProduces.length === 0) throw new HttpMediaTypeNotAcceptableException(typesOf(byConsumes, 'produces'));
  if (byProduces.some((route) => route.matchesParams(request))) return null;
  const wanted = byProduces.map(({ params }) => `"${params.map(({ text }) => text).join(', ')}"`);
  throw new UnsatisfiedServletRequestParameterException(`The parameters must satisfy ${wanted.join(' or ')}`);
}

class HttpOptionsHandler {
  readonly headers = new HttpHeaders();

  handle(): HttpHeaders {
    return this.headers;
  }
}

function optionsHandler(declared: ReadonlySet<string>, patchTypes: readonly MediaType[]): HandlerMethod {
  const allowed = new Set(
    declared.size === 0 ? EVERY_METHOD : [...declared].flatMap((each) => (each === 'GET' ? [each, 'HEAD'] : [each])),
  );
  const handler = new HttpOptionsHandler();
  handler.headers.set(HttpHeaders.ALLOW, [...allowed.add('OPTIONS')].join(','));
  if (patchTypes.length > 0) handler.headers.set(HttpHeaders.ACCEPT_PATCH, patchTypes.join(', '));
  return new HandlerMethod(handler, 'handle');
}
