import { parseParameterised } from '../../../../container/internal/headerValues.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Lambda } from '../../../../lang/Functions.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import type { Principal } from '../../../../lang/Principal.js';
import { equalsIgnoreAsciiCase } from '../../../../lang/internal/ascii.js';
import { toMap } from '../../../../lang/internal/collections.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import type { Cookie } from '../../../../servlet/http/Cookie.js';
import type { HttpSession } from '../../../../servlet/http/HttpSession.js';
import type { Part } from '../../../../servlet/http/Part.js';
import type { HttpHeaders } from '../../../../web/http/HttpHeaders.js';
import type { MediaType } from '../../../../web/http/MediaType.js';
import type { UriComponents } from '../../../../web/util/UriComponents.js';
import { UriUtils } from '../../../../web/util/UriUtils.js';
import { MockHttpServletRequest } from '../../../mock/web/MockHttpServletRequest.js';
import { MockPart } from '../../../mock/web/MockPart.js';
import type { RequestBuilder } from '../RequestBuilder.js';
import type { RequestPostProcessor } from './RequestPostProcessor.js';
import { postProcess } from './internal/postProcess.js';

type Lists = Map<string, unknown[]>;

/** What a request says once. Its own value wins over that of a default request. */
interface Settings {
  contextPath?: string;
  servletPath?: string;
  secure?: boolean;
  remoteAddress?: string;
  principal?: Principal;
  session?: HttpSession;
  charset?: string;
  content?: Uint8Array | string;
  contentType?: string;
  locale?: Intl.Locale;
}

const FORM = 'application/x-www-form-urlencoded';

/** Describes a request. Take one from `get()`, `post()` and their like. */
export class MockHttpServletRequestBuilder implements RequestBuilder {
  readonly #method: string;
  readonly #uri: UriComponents;
  #settings: Settings = {};
  readonly #lists: Record<'headers' | 'params' | 'query' | 'form' | 'cookies' | 'parts' | 'attributes' | 'session', Lists> = {
    headers: new Map(),
    params: new Map(),
    query: new Map(),
    form: new Map(),
    cookies: new Map(),
    parts: new Map(),
    attributes: new Map(),
    session: new Map(),
  };
  #processors: Lambda<RequestPostProcessor, 'postProcessRequest'>[] = [];

  /** @internal */
  constructor(method: string, uri: UriComponents) {
    this.#method = method;
    this.#uri = uri;
  }

  /** The start of the URL that is not mapped by controllers and rules. */
  contextPath(contextPath: string): this {
    return this.#set({ contextPath });
  }

  servletPath(servletPath: string): this {
    return this.#set({ servletPath });
  }

  secure(secure: boolean): this {
    return this.#set({ secure });
  }

  remoteAddress(remoteAddress: string): this {
    return this.#set({ remoteAddress });
  }

  principal(principal: Principal): this {
    return this.#set({ principal });
  }

  locale(locale: Intl.Locale): this {
    return this.#set({ locale });
  }

  characterEncoding(charset: string): this {
    return this.#set({ charset });
  }

  /** Text is sent as UTF-8. A form's fields also become parameters. */
  content(content: Uint8Array | string): this {
    Assert.isTrue(
      typeof content === 'string' || content instanceof Uint8Array,
      'content() takes text or bytes. Use JSON.stringify for an object.',
    );
    return this.#set({ content });
  }

  contentType(contentType: MediaType | string): this {
    return this.#set({ contentType: contentType.toString() });
  }

  accept(...mediaTypes: (MediaType | string)[]): this {
    this.#lists.headers.set(spellingIn(this.#lists.headers, 'Accept'), [mediaTypes.join(', ')]);
    return this;
  }

  header(name: string, ...values: unknown[]): this {
    return this.#add(this.#lists.headers, spellingIn(this.#lists.headers, name), values);
  }

  headers(headers: HttpHeaders): this {
    headers.forEach((name, values) => this.header(name, ...values));
    return this;
  }

  /** A parameter that appears in neither the query string nor the body. */
  param(name: string, ...values: string[]): this {
    return this.#add(this.#lists.params, name, values);
  }

  params(params: MapLike<string | readonly string[]>): this {
    for (const [name, values] of toMap(params)) this.param(name, ...[values].flat());
    return this;
  }

  queryParam(name: string, ...values: string[]): this {
    return this.#add(this.#lists.query, name, values);
  }

  /** A field of a form body. */
  formField(name: string, ...values: string[]): this {
    return this.#add(this.#lists.form, name, values);
  }

  cookie(...cookies: (Cookie | readonly Cookie[])[]): this {
    for (const each of cookies.flat()) {
      Assert.notNull(each, 'cookie() was given null. Did the earlier response set that cookie?');
      this.#add(this.#lists.cookies, each.getName(), [each]);
    }
    return this;
  }

  requestAttr(name: string, value: unknown): this {
    return this.#add(this.#lists.attributes, name, [value]);
  }

  sessionAttr(name: string, value: unknown): this {
    return this.#add(this.#lists.session, name, [value]);
  }

  /** Continues a session, such as `result.getRequest().getSession()`. */
  session(session: HttpSession): this {
    Assert.notNull(session, 'session() was given null. Did the earlier request make one?');
    return this.#set({ session });
  }

  with(postProcessor: Lambda<RequestPostProcessor, 'postProcessRequest'>): this {
    Assert.notNull(postProcessor, 'with() needs a post-processor, such as csrf()');
    this.#processors.push(postProcessor);
    return this;
  }

  buildRequest(servletContext: ServletContext): MockHttpServletRequest {
    const request = new MockHttpServletRequest(servletContext, this.#method, this.#uri.getPath());
    const { secure = false, remoteAddress, principal = null, session = null, locale } = this.#settings;
    this.#locate(request);
    request.setSecure(secure);
    if (remoteAddress) request.setRemoteAddr(remoteAddress);
    request.setUserPrincipal(principal);
    request.setSession(session);
    for (const [name, values] of this.#lists.headers) request.addHeader(name, values);
    if (locale) request.addPreferredLocale(locale);
    const cookies = [...this.#lists.cookies.values()].flat() as Cookie[];
    if (cookies.length > 0) request.setCookies(cookies);
    this.#fill(request);
    for (const [name, values] of this.#lists.attributes) request.setAttribute(name, values.at(-1));
    for (const [name, values] of this.#lists.session) request.getSession().setAttribute(name, values.at(-1));
    return request;
  }

  /** Applies what `with` was given, in order. */
  postProcessRequest(request: MockHttpServletRequest): Promise<MockHttpServletRequest> {
    return postProcess(request, this.#processors);
  }

  /** @internal A copy that takes from the defaults what it does not say itself. */
  after(defaults: MockHttpServletRequestBuilder): MockHttpServletRequestBuilder {
    const merged = new MockHttpServletRequestBuilder(this.#method, this.#uri);
    merged.#settings = { ...defaults.#settings, ...this.#settings };
    merged.#processors = [...defaults.#processors, ...this.#processors];
    for (const key of Object.keys(this.#lists) as 'params'[])
      merged.#lists[key] = new Map([...defaults.#lists[key], ...this.#lists[key]]);
    const own = this.#lists.headers;
    for (const name of defaults.#lists.headers.keys()) if (spellingIn(own, name) !== name) merged.#lists.headers.delete(name);
    return merged;
  }

  /** @internal */
  addPart(part: Part): this {
    return this.#add(this.#lists.parts, part.getName(), [part]);
  }

  #set(settings: Settings): this {
    Object.assign(this.#settings, settings);
    return this;
  }

  #add(lists: Lists, name: string, values: readonly unknown[]): this {
    Assert.notEmpty(values, `"${name}" needs a value`);
    lists.set(name, [...(lists.get(name) ?? []), ...values]);
    return this;
  }

  #locate(request: MockHttpServletRequest): void {
    const { contextPath = '', servletPath = '' } = this.#settings;
    const path = request.getRequestURI();
    Assert.isTrue(
      path.startsWith(contextPath + servletPath),
      `The URL must start with its context path and servlet path, "${contextPath}${servletPath}"`,
    );
    request.setContextPath(contextPath);
    request.setServletPath(servletPath);
    request.setPathInfo(UriUtils.decode(path.slice(contextPath.length + servletPath.length), 'UTF-8') || null);
    request.setScheme(this.#uri.getScheme() ?? 'http');
    request.setServerName(this.#uri.getHost() ?? 'localhost');
    request.setServerPort(this.#uri.getPort() >= 0 ? this.#uri.getPort() : request.getScheme() === 'https' ? 443 : 80);
  }

  /** The query, the body, and the parameters of both. */
  #fill(request: MockHttpServletRequest): void {
    const { charset, content, contentType } = this.#settings;
    const { query, params, form, parts } = this.#lists;
    const queryString = [this.#uri.getQuery() ?? '', encode(query).replaceAll('+', '%20')].filter(Boolean).join('&');
    request.setQueryString(queryString || null);
    // As in Spring's builder, a plus sign in the URL stays one.
    for (const [name, value] of new URLSearchParams(queryString.replaceAll('+', '%2B'))) request.addParameter(name, value);
    for (const [name, values] of params) request.addParameter(name, values.map(String));
    if (charset) request.setCharacterEncoding(charset);
    if (contentType) request.setContentType(contentType);
    Assert.state(form.size === 0 || content === undefined, 'A request takes content() or formField(), but not both');
    if (form.size > 0 && request.getContentType() === null) request.setContentType(FORM);
    request.setContent(form.size > 0 ? encode(form) : (content ?? null));
    const length = request.getContentLength();
    if (length > 0 && (request.getHeader('Content-Length') ?? request.getHeader('Transfer-Encoding')) === null)
      request.addHeader('Content-Length', length);
    if (parseParameterised(request.getContentType() ?? '').value === FORM) {
      for (const [name, value] of new URLSearchParams(request.getContentAsString() ?? '')) request.addParameter(name, value);
    }
    for (const part of [...parts.values()].flat() as Part[]) {
      request.addPart(part);
      if (part instanceof MockPart && part.getSubmittedFileName() === null) request.addParameter(part.getName(), part.getText());
    }
  }
}

/** The name under which the header is listed already, in whatever letter case. */
const spellingIn = (headers: Lists, name: string): string =>
  [...headers.keys()].find((each) => equalsIgnoreAsciiCase(each, name)) ?? name;

function encode(lists: Lists): string {
  return new URLSearchParams(
    [...lists].flatMap(([name, values]) => values.map((value): [string, string] => [name, String(value)])),
  ).toString();
}
