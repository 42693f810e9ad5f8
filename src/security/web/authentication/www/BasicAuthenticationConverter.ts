import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { lowerAscii } from '../../../../lang/internal/ascii.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { decodeText, requireCharset } from '../../../../lang/internal/charsets.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { AuthenticationDetailsSource } from '../../../authentication/AuthenticationDetailsSource.js';
import { BadCredentialsException } from '../../../authentication/AuthenticationExceptions.js';
import { UsernamePasswordAuthenticationToken } from '../../../authentication/UsernamePasswordAuthenticationToken.js';
import { parseBase64 } from '../../../crypto/internal/bytes.js';
import { AuthenticationConverter } from '../AuthenticationConverter.js';
import { detailsFrom } from '../internal/logins.js';
import { trimControls } from '../internal/trimControls.js';
import { WebAuthenticationDetailsSource } from '../WebAuthenticationDetailsSource.js';

type DetailsSource = AuthenticationDetailsSource<HttpServletRequest, unknown>;

/** Reads a name and password from an `Authorization: Basic` header. */
@Implements(AuthenticationConverter)
export class BasicAuthenticationConverter implements AuthenticationConverter {
  static readonly AUTHENTICATION_SCHEME_BASIC = 'Basic';

  #detailsSource: DetailsSource;
  #charset = 'UTF-8';

  constructor(detailsSource: Lambda<DetailsSource, 'buildDetails'> = new WebAuthenticationDetailsSource()) {
    this.#detailsSource = AuthenticationDetailsSource.of(detailsSource);
  }

  /** Null without such a header; BadCredentialsException for a malformed one. */
  convert(request: HttpServletRequest): UsernamePasswordAuthenticationToken | null {
    const given = request.getHeader('Authorization');
    if (given === null) return null;
    const header = trimControls(given);
    if (lowerAscii(header.slice(0, 5)) !== 'basic') return null;
    const bytes = parseBase64(header.slice(6));
    if (bytes === null) throw new BadCredentialsException('The Basic credentials are not base64');
    const text = decodeText(bytes, requireSync(this.getCredentialsCharset(request), this, 'getCredentialsCharset'));
    const colon = text.indexOf(':');
    if (colon < 0) throw new BadCredentialsException('The Basic credentials must be a name and a password, joined by a colon');
    const token = UsernamePasswordAuthenticationToken.unauthenticated(text.slice(0, colon), text.slice(colon + 1));
    token.setDetails(detailsFrom(this.#detailsSource, request));
    return token;
  }

  /** `convert` passes the request, so that an override can choose by it. */
  getCredentialsCharset(_request?: HttpServletRequest): string {
    return this.#charset;
  }

  /** UTF-8 by default. */
  setCredentialsCharset(credentialsCharset: string): void {
    this.#charset = requireCharset(credentialsCharset);
  }

  getAuthenticationDetailsSource(): DetailsSource {
    return this.#detailsSource;
  }

  setAuthenticationDetailsSource(source: Lambda<DetailsSource, 'buildDetails'>): void {
    this.#detailsSource = AuthenticationDetailsSource.of(source);
  }
}
