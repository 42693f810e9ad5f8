import { AbstractAuthenticationProcessingFilter } from '../AbstractAuthenticationProcessingFilter.js';
import { OneTimeTokenAuthenticationConverter } from './OneTimeTokenAuthenticationConverter.js';
import { ChainPosition } from '../../internal/ChainPosition.js';
import { PathPatternRequestMatcher } from '../../servlet/util/matcher/PathPatternRequestMatcher.js';
import { HttpMethod } from '../../../../web/http/HttpMethod.js';

/** Logs a user in by the token sent to `POST /login/ott`. A request without one goes on. */
@ChainPosition('OneTimeTokenAuthenticationFilter')
export class OneTimeTokenAuthenticationFilter extends AbstractAuthenticationProcessingFilter {
  static readonly DEFAULT_LOGIN_PROCESSING_URL = '/login/ott';

  constructor() {
    super(PathPatternRequestMatcher.pathPattern(HttpMethod.POST, OneTimeTokenAuthenticationFilter.DEFAULT_LOGIN_PROCESSING_URL));
    this.setAuthenticationConverter(new OneTimeTokenAuthenticationConverter());
  }
}
