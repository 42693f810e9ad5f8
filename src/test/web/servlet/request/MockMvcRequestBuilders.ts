import { HttpMethod } from '../../../../web/http/HttpMethod.js';
import { MockHttpServletRequestBuilder } from './MockHttpServletRequestBuilder.js';
import { MockMultipartHttpServletRequestBuilder } from './MockMultipartHttpServletRequestBuilder.js';
import { expandUri } from './internal/postProcess.js';

/** Takes a URL template, whose `{variables}` are filled in order and which is then encoded, or a URL, which is used as it is. */
type Start = (uri: string | URL, ...variables: unknown[]) => MockHttpServletRequestBuilder;

const starter =
  (method: string): Start =>
  (uri, ...variables) =>
    new MockHttpServletRequestBuilder(method, expandUri(uri, variables));

/** Starts a GET: `get('/orders/{id}', 7)`. */
export const get: Start = starter('GET');
/** Starts a POST. */
export const post: Start = starter('POST');
/** Starts a PUT. */
export const put: Start = starter('PUT');
/** Starts a PATCH. */
export const patch: Start = starter('PATCH');
/** Starts a DELETE. `delete` is a reserved word. */
export const del: Start = starter('DELETE');
/** Starts an OPTIONS request. */
export const options: Start = starter('OPTIONS');
/** Starts a HEAD request. */
export const head: Start = starter('HEAD');

/** Starts an upload, by POST unless a method comes first. */
export function multipart(uri: string | URL, ...variables: unknown[]): MockMultipartHttpServletRequestBuilder;
export function multipart(method: HttpMethod, uri: string | URL, ...variables: unknown[]): MockMultipartHttpServletRequestBuilder;
export function multipart(...given: unknown[]): MockMultipartHttpServletRequestBuilder {
  const [method, uri, ...variables] = given[0] instanceof HttpMethod ? given : [HttpMethod.POST, ...given];
  return new MockMultipartHttpServletRequestBuilder(String(method), expandUri(uri as string, variables)).contentType(
    'multipart/form-data',
  );
}

/** The starts of requests. All but `request` are also exported by name. */
export abstract class MockMvcRequestBuilders {
  static readonly get: Start = get;
  static readonly post: Start = post;
  static readonly put: Start = put;
  static readonly patch: Start = patch;
  static readonly delete: Start = del;
  static readonly options: Start = options;
  static readonly head: Start = head;
  static readonly multipart: typeof multipart = multipart;

  static request(method: HttpMethod | string, uri: string | URL, ...variables: unknown[]): MockHttpServletRequestBuilder {
    return starter(method.toString())(uri, ...variables);
  }
}
