import { Assert } from '../../../../lang/Assert.js';
import { equalsIgnoreAsciiCase } from '../../../../lang/internal/ascii.js';
import { decodeText } from '../../../../lang/internal/charsets.js';
import { BufferedReader } from '../../../../lang/io/BufferedReader.js';
import { DispatcherType } from '../../../../servlet/DispatcherType.js';
import type { RequestDispatcher } from '../../../../servlet/RequestDispatcher.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import { ServletInputStream } from '../../../../servlet/ServletInputStream.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import { AttributeHolder } from './AttributeHolder.js';
import { mockDispatcher } from './mockDispatcher.js';

class ContentStream extends ServletInputStream {
  #content: Buffer | null;

  constructor(content: Buffer | null) {
    super();
    this.#content = content?.length ? content : null;
  }

  isFinished(): boolean {
    return this.#content === null && this.available() === 0;
  }

  protected readChunk(): Buffer | null {
    const content = this.#content;
    this.#content = null;
    return content;
  }
}

let requests = 0;

/** The half of MockHttpServletRequest that is not about HTTP: body, parameters and addresses. */
export abstract class MockServletRequest extends AttributeHolder implements ServletRequest {
  readonly #servletContext: ServletContext;
  readonly #id = String(++requests);
  readonly #parameters = new Map<string, string[]>();
  #content: Buffer | null = null;
  #body: ServletInputStream | BufferedReader | null = null;
  #charset: string | null = null;
  #protocol = 'HTTP/1.1';
  #scheme = 'http';
  #secure = false;
  #serverName = 'localhost';
  #serverPort = 80;
  #remote = { address: '127.0.0.1', host: 'localhost', port: 80 };
  #dispatcherType: DispatcherType = DispatcherType.REQUEST;

  constructor(servletContext: ServletContext) {
    super();
    this.#servletContext = servletContext;
  }

  abstract getContentType(): string | null;
  abstract getLocales(): Intl.Locale[];

  getServletContext(): ServletContext {
    return this.#servletContext;
  }

  getRequestId(): string {
    return this.#id;
  }

  getCharacterEncoding(): string | null {
    return this.#charset;
  }

  setCharacterEncoding(charset: string | null): void {
    this.#charset = charset;
  }

  /** Text is taken as UTF-8. */
  setContent(content: Uint8Array | string | null): void {
    this.#content = content === null ? null : Buffer.from(content);
    this.#body = null;
  }

  getContentAsByteArray(): Buffer | null {
    return this.#content;
  }

  getContentAsString(): string | null {
    return this.#content && decodeText(this.#content, this.#charset ?? 'UTF-8');
  }

  getContentLength(): number {
    return this.#content?.length ?? -1;
  }

  getContentLengthLong(): number {
    return this.getContentLength();
  }

  getInputStream(): ServletInputStream {
    const body = (this.#body ??= new ContentStream(this.#content));
    Assert.state(body instanceof ServletInputStream, 'The body was already taken through getReader()');
    return body;
  }

  getReader(): BufferedReader {
    const body = (this.#body ??= new BufferedReader(new ContentStream(this.#content), this.#charset ?? 'UTF-8'));
    Assert.state(body instanceof BufferedReader, 'The body was already taken through getInputStream()');
    return body;
  }

  setParameter(name: string, ...values: (string | readonly string[])[]): void {
    this.#parameters.set(name, values.flat());
  }

  addParameter(name: string, ...values: (string | readonly string[])[]): void {
    this.#parameters.set(name, [...(this.#parameters.get(name) ?? []), ...values.flat()]);
  }

  removeParameter(name: string): void {
    this.#parameters.delete(name);
  }

  removeAllParameters(): void {
    this.#parameters.clear();
  }

  getParameter(name: string): string | null {
    return this.#parameters.get(name)?.[0] ?? null;
  }

  getParameterNames(): string[] {
    return [...this.#parameters.keys()];
  }

  getParameterValues(name: string): string[] | null {
    return this.#parameters.get(name)?.slice() ?? null;
  }

  getParameterMap(): ReadonlyMap<string, string[]> {
    return new Map(this.#parameters);
  }

  getProtocol(): string {
    return this.#protocol;
  }

  setProtocol(protocol: string): void {
    this.#protocol = protocol;
  }

  getScheme(): string {
    return this.#scheme;
  }

  setScheme(scheme: string): void {
    this.#scheme = scheme;
  }

  /** Also true when the scheme is https. */
  isSecure(): boolean {
    return this.#secure || equalsIgnoreAsciiCase(this.#scheme, 'https');
  }

  setSecure(secure: boolean): void {
    this.#secure = secure;
  }

  getServerName(): string {
    return this.#serverName;
  }

  setServerName(serverName: string): void {
    this.#serverName = serverName;
  }

  getServerPort(): number {
    return this.#serverPort;
  }

  setServerPort(serverPort: number): void {
    this.#serverPort = serverPort;
  }

  getRemoteAddr(): string {
    return this.#remote.address;
  }

  setRemoteAddr(address: string): void {
    this.#remote.address = address;
  }

  getRemoteHost(): string {
    return this.#remote.host;
  }

  setRemoteHost(host: string): void {
    this.#remote.host = host;
  }

  getRemotePort(): number {
    return this.#remote.port;
  }

  setRemotePort(port: number): void {
    this.#remote.port = port;
  }

  getLocalName(): string {
    return 'localhost';
  }

  getLocalAddr(): string {
    return '127.0.0.1';
  }

  getLocalPort(): number {
    return 80;
  }

  getLocale(): Intl.Locale {
    return this.getLocales()[0] as Intl.Locale;
  }

  /** Its forwards and includes are only noted on the response. */
  getRequestDispatcher(path: string): RequestDispatcher {
    return mockDispatcher(path);
  }

  getDispatcherType(): DispatcherType {
    return this.#dispatcherType;
  }

  setDispatcherType(dispatcherType: DispatcherType): void {
    this.#dispatcherType = dispatcherType;
  }
}
