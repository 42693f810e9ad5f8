import { Assert } from '../../../../lang/Assert.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { AnyRequestMatcher } from '../../util/matcher/AnyRequestMatcher.js';
import { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import { ContentSecurityPolicyNonce } from '../ContentSecurityPolicyNonce.js';
import { HeaderWriter } from '../HeaderWriter.js';
import { checkPolicy } from '../internal/headerValues.js';

const PLACEHOLDER = '{nonce}';

/** Writes `Content-Security-Policy`, unless it is set. Each `{nonce}` in the policy becomes the request's nonce. */
@Implements(HeaderWriter)
export class ContentSecurityPolicyHeaderWriter implements HeaderWriter {
  #matcher: RequestMatcher = AnyRequestMatcher.INSTANCE;
  #name = 'Content-Security-Policy';
  /** The policy, cut at each placeholder. */
  #pieces: string[] = [];

  constructor(policyDirectives = "default-src 'self'") {
    this.setPolicyDirectives(policyDirectives);
  }

  writeHeaders(request: HttpServletRequest, response: HttpServletResponse): void {
    if (!requireSync(this.#matcher.matches(request), this.#matcher, 'matches') || response.containsHeader(this.#name)) return;
    response.setHeader(this.#name, this.#pieces.join(this.#pieces.length > 1 ? nonceOf(request) : ''));
  }

  /** Which requests get the header: all, by default. */
  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  setPolicyDirectives(policyDirectives: string): void {
    this.#pieces = checkPolicy(policyDirectives, 'Content-Security-Policy').split(PLACEHOLDER);
  }

  /** Writes `Content-Security-Policy-Report-Only` instead. */
  @Takes(Boolean)
  setReportOnly(reportOnly: boolean): void {
    this.#name = reportOnly ? 'Content-Security-Policy-Report-Only' : 'Content-Security-Policy';
  }

  toString(): string {
    return `ContentSecurityPolicyHeaderWriter [${this.#name}: ${this.#pieces.join(PLACEHOLDER)}]`;
  }
}

function nonceOf(request: HttpServletRequest): string {
  const nonce = request.getAttribute<ContentSecurityPolicyNonce>(ContentSecurityPolicyNonce.name);
  Assert.state(
    nonce !== null,
    'The policy uses {nonce}, but the request has none. Add a ContentSecurityPolicyNonceGeneratingFilter before HeaderWriterFilter.',
  );
  return requireSync(nonce.getNonce(), nonce, 'getNonce');
}
