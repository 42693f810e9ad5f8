import { Assert } from '../../../../../lang/Assert.js';
import { Implements } from '../../../../../lang/Implements.js';
import { Takes } from '../../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { OAuth2AuthenticationException } from '../../../core/OAuth2AuthenticationException.js';
import { BearerTokenErrors } from '../BearerTokenErrors.js';
import { BearerTokenResolver } from './BearerTokenResolver.js';

const SCHEME = /^bearer/i;
const CREDENTIALS = /^bearer [\w.~+/-]+=*$/i;
const PARAMETER = 'access_token';

/** Finds the token in the Authorization header and, where allowed, in a query or a form. More than one is an invalid request. */
@Implements(BearerTokenResolver)
export class DefaultBearerTokenResolver implements BearerTokenResolver {
  #headerName = 'Authorization';
  #allowForm = false;
  #allowQuery = false;

  resolve(request: HttpServletRequest): string | null {
    const inHeader = tokenInHeader(request.getHeader(this.#headerName));
    if (!this.#takesParameter(request)) return inHeader;
    const [token = null, ...more] = [...(inHeader === null ? [] : [inHeader]), ...(request.getParameterValues(PARAMETER) ?? [])];
    if (more.length > 0)
      throw new OAuth2AuthenticationException(BearerTokenErrors.invalidRequest('The request has more than one token'));
    if (token?.trim() === '')
      throw new OAuth2AuthenticationException(BearerTokenErrors.invalidRequest('The access_token parameter is empty'));
    return token;
  }

  /** Whether a form may carry `access_token`. False by default. */
  @Takes(Boolean)
  setAllowFormEncodedBodyParameter(allow: boolean): void {
    this.#allowForm = allow;
  }

  /** Whether the query of a GET may carry `access_token`, which puts tokens in logs. False by default. */
  @Takes(Boolean)
  setAllowUriQueryParameter(allow: boolean): void {
    this.#allowQuery = allow;
  }

  setBearerTokenHeaderName(headerName: string): void {
    Assert.hasText(headerName, 'The header that carries the token needs a name');
    this.#headerName = headerName;
  }

  #takesParameter(request: HttpServletRequest): boolean {
    if (request.getMethod() === 'GET') return this.#allowQuery;
    return (
      this.#allowForm &&
      request.getContentType() === 'application/x-www-form-urlencoded' &&
      !request.getQueryString()?.includes(PARAMETER)
    );
  }
}

function tokenInHeader(header: string | null): string | null {
  if (header === null || !SCHEME.test(header)) return null;
  if (!CREDENTIALS.test(header))
    throw new OAuth2AuthenticationException(
      BearerTokenErrors.invalidToken('The header must be the word Bearer, one space and a token'),
    );
  return header.slice('bearer '.length);
}
