import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../../servlet/http/HttpServletRequestWrapper.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { UsernamePasswordAuthenticationToken } from '../../../authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../../../core/Authentication.js';
import { RefusalLine } from '../../../diagnostics/internal/RefusalLine.js';
import { sendProblem } from '../../internal/sendProblem.js';
import type { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import { AbstractAuthenticationProcessingFilter } from '../AbstractAuthenticationProcessingFilter.js';
import { BadBody, readJsonObject } from './jsonBody.js';
import { authenticateWith, detailsFrom } from './logins.js';
import { trimControls } from './trimControls.js';

/** Half of a surrogate pair has no UTF-8 form, so different passwords would hash alike. */
const isText = (value: unknown): value is string => typeof value === 'string' && !/\p{Cs}/u.test(value);

/** Logs a user in from a JSON object. A body that is no login is answered here, and is not a failed login. */
export class JsonLoginFilter extends AbstractAuthenticationProcessingFilter {
  readonly #usernameField: string;
  readonly #passwordField: string;
  readonly #bodies = new WeakMap<HttpServletRequest, ReadonlyMap<string, unknown>>();

  constructor(matcher: RequestMatcher, usernameField: string, passwordField: string) {
    super(matcher);
    this.#usernameField = usernameField;
    this.#passwordField = passwordField;
  }

  override async attemptAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<Authentication | null> {
    const body = await readJsonObject(request);
    if (body instanceof BadBody) return this.#refuse(request, response, body);
    const username = body.get(this.#usernameField);
    const password = body.get(this.#passwordField);
    if (!isText(username) || !isText(password)) {
      const text = `The fields "${this.#usernameField}" and "${this.#passwordField}" must both be strings.`;
      return this.#refuse(request, response, new BadBody(400, text));
    }
    body.delete(this.#passwordField);
    this.#bodies.set(request, body);
    const attempt = UsernamePasswordAuthenticationToken.unauthenticated(trimControls(username), password);
    attempt.setDetails(detailsFrom(this.authenticationDetailsSource, request));
    return authenticateWith(this.getAuthenticationManager(), attempt);
  }

  protected override successfulAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
    authResult: Authentication,
  ): Awaitable<void> {
    return super.successfulAuthentication(
      new FieldsAsParameters(request, this.#bodies.get(request)),
      response,
      chain,
      authResult,
    );
  }

  #refuse(request: HttpServletRequest, response: HttpServletResponse, { status, text }: BadBody): null {
    RefusalLine.note(request, this, () => ({ cause: text, level: 'info', text }));
    sendProblem(request, response, status, text);
    return null;
  }
}

/** Lets remember-me and the success handler read the body's fields as they would a form's. */
class FieldsAsParameters extends HttpServletRequestWrapper {
  readonly #fields: ReadonlyMap<string, unknown> | undefined;

  constructor(request: HttpServletRequest, fields: ReadonlyMap<string, unknown> | undefined) {
    super(request);
    this.#fields = fields;
  }

  override getParameter(name: string): string | null {
    const value = this.#fields?.get(name);
    return typeof value === 'string' || typeof value === 'boolean' ? String(value) : super.getParameter(name);
  }
}
