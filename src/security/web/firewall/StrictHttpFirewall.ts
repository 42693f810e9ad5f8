import { Assert } from '../../../lang/Assert.js';
import type { Predicate } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { FirewalledRequest } from './FirewalledRequest.js';
import { HttpFirewall } from './HttpFirewall.js';
import { FirewalledResponse } from './internal/FirewalledResponse.js';
import { type LazyRules, StrictFirewalledRequest, TextRule } from './internal/StrictFirewalledRequest.js';
import { UrlRules } from './internal/UrlRules.js';
import { RequestRejectedException } from './RequestRejectedException.js';

const STANDARD_METHODS = ['DELETE', 'GET', 'HEAD', 'OPTIONS', 'PATCH', 'POST', 'PUT'];
const NOT_PRINTABLE = /[^\x20-\x7e]/;

const anything = (): boolean => true;
const isName = (text: string): boolean => !NOT_PRINTABLE.test(text) || !/[\p{Cc}\p{Cn}]/u.test(text);

/**
 * The default firewall. It refuses unusual methods, and paths that two components might read differently. Headers and parameters
 * are checked only when something reads them. Every `setAllow...` switch starts as false.
 */
@Implements(HttpFirewall)
export class StrictHttpFirewall implements HttpFirewall {
  /** Assigned Unicode characters that are not controls. */
  static readonly ALLOWED_HEADER_NAMES: Predicate<string> = isName;
  /** The same, and tabs. */
  static readonly ALLOWED_HEADER_VALUES: Predicate<string> = (text) => isName(text) || isName(text.replaceAll('\t', ''));
  /** Assigned Unicode characters that are not controls. */
  static readonly ALLOWED_PARAMETER_NAMES: Predicate<string> = isName;
  /** Anything. */
  static readonly ALLOWED_PARAMETER_VALUES: Predicate<string> = anything;

  #methods: ReadonlySet<string> | null = new Set(STANDARD_METHODS);
  readonly #url = new UrlRules();
  readonly #hostname = new TextRule('The host name', 'setAllowedHostnames', anything);
  readonly #lazy: LazyRules = {
    headerName: new TextRule('The name of a header', 'setAllowedHeaderNames', StrictHttpFirewall.ALLOWED_HEADER_NAMES),
    headerValue: new TextRule('The value of the header', 'setAllowedHeaderValues', StrictHttpFirewall.ALLOWED_HEADER_VALUES),
    parameterName: new TextRule(
      'The name of a parameter',
      'setAllowedParameterNames',
      StrictHttpFirewall.ALLOWED_PARAMETER_NAMES,
    ),
    parameterValue: new TextRule(
      'The value of the parameter',
      'setAllowedParameterValues',
      StrictHttpFirewall.ALLOWED_PARAMETER_VALUES,
    ),
  };

  getFirewalledRequest(request: HttpServletRequest): FirewalledRequest {
    if (this.#methods?.has(request.getMethod()) === false) {
      throw new RequestRejectedException(
        `The method is not one of ${[...this.#methods].join(', ')}. To allow it, call setAllowedHttpMethods on the StrictHttpFirewall.`,
      );
    }
    const plain = this.#url.isPlain(request);
    if (!plain) this.#url.checkBlocklists(request);
    if (this.#hostname.allows !== anything) this.#hostname.check(request.getServerName());
    if (!plain) this.#url.checkForm(request);
    return new StrictFirewalledRequest(request, this.#lazy);
  }

  getFirewalledResponse(response: HttpServletResponse): HttpServletResponse {
    return new FirewalledResponse(response);
  }

  /** Lets any method through, past rules that were written with only some in mind. False restores the standard seven. */
  @Takes(Boolean)
  setUnsafeAllowAnyHttpMethod(allow: boolean): void {
    this.#methods = allow ? null : new Set(STANDARD_METHODS);
  }

  /** Case-sensitive. By default GET, HEAD, POST, PUT, PATCH, DELETE and OPTIONS. */
  @Takes([String])
  setAllowedHttpMethods(allowedHttpMethods: Iterable<string> & object): void {
    Assert.isTrue(
      typeof allowedHttpMethods === 'object' && allowedHttpMethods !== null,
      "Pass a list of methods, such as ['GET', 'POST']",
    );
    this.#methods = new Set(Array.from(allowedHttpMethods, String));
  }

  /** For matrix variables. */
  @Takes(Boolean)
  setAllowSemicolon(allow: boolean): void {
    this.#url.allow('setAllowSemicolon', allow);
  }

  @Takes(Boolean)
  setAllowUrlEncodedSlash(allow: boolean): void {
    this.#url.allow('setAllowUrlEncodedSlash', allow);
  }

  /** Also allows a plain `//`. */
  @Takes(Boolean)
  setAllowUrlEncodedDoubleSlash(allow: boolean): void {
    this.#url.allow('setAllowUrlEncodedDoubleSlash', allow);
  }

  @Takes(Boolean)
  setAllowUrlEncodedPeriod(allow: boolean): void {
    this.#url.allow('setAllowUrlEncodedPeriod', allow);
  }

  @Takes(Boolean)
  setAllowBackSlash(allow: boolean): void {
    this.#url.allow('setAllowBackSlash', allow);
  }

  @Takes(Boolean)
  setAllowNull(allow: boolean): void {
    this.#url.allow('setAllowNull', allow);
  }

  /** Opens the way to double decoding. */
  @Takes(Boolean)
  setAllowUrlEncodedPercent(allow: boolean): void {
    this.#url.allow('setAllowUrlEncodedPercent', allow);
  }

  @Takes(Boolean)
  setAllowUrlEncodedCarriageReturn(allow: boolean): void {
    this.#url.allow('setAllowUrlEncodedCarriageReturn', allow);
  }

  @Takes(Boolean)
  setAllowUrlEncodedLineFeed(allow: boolean): void {
    this.#url.allow('setAllowUrlEncodedLineFeed', allow);
  }

  @Takes(Boolean)
  setAllowUrlEncodedParagraphSeparator(allow: boolean): void {
    this.#url.allow('setAllowUrlEncodedParagraphSeparator', allow);
  }

  @Takes(Boolean)
  setAllowUrlEncodedLineSeparator(allow: boolean): void {
    this.#url.allow('setAllowUrlEncodedLineSeparator', allow);
  }

  setAllowedHeaderNames(allowed: Predicate<string>): void {
    this.#lazy.headerName.set(allowed);
  }

  setAllowedHeaderValues(allowed: Predicate<string>): void {
    this.#lazy.headerValue.set(allowed);
  }

  setAllowedParameterNames(allowed: Predicate<string>): void {
    this.#lazy.parameterName.set(allowed);
  }

  setAllowedParameterValues(allowed: Predicate<string>): void {
    this.#lazy.parameterValue.set(allowed);
  }

  /** Any by default. */
  setAllowedHostnames(allowed: Predicate<string>): void {
    this.#hostname.set(allowed);
  }

  /** The substrings forbidden in the path as it was sent. Changes to the set take effect at once. */
  getEncodedUrlBlocklist(): Set<string> {
    return this.#url.encoded;
  }

  /** The substrings forbidden in the decoded path. Changes to the set take effect at once. */
  getDecodedUrlBlocklist(): Set<string> {
    return this.#url.decoded;
  }

  /** @deprecated Use `getDecodedUrlBlocklist`. */
  getDecodedUrlBlacklist(): Set<string> {
    return this.getDecodedUrlBlocklist();
  }
}
