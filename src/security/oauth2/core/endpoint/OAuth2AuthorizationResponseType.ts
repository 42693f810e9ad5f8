import { NamedValue } from '../internal/NamedValue.js';

/** What an authorization request asks for. */
export class OAuth2AuthorizationResponseType extends NamedValue {
  static readonly CODE: OAuth2AuthorizationResponseType = new OAuth2AuthorizationResponseType('code');
}
