import { NamedValue } from './internal/NamedValue.js';

/** Where a request carries its access token. Compare with `equals`. */
export class AuthenticationMethod extends NamedValue {
  static readonly HEADER: AuthenticationMethod = new AuthenticationMethod('header');
  static readonly FORM: AuthenticationMethod = new AuthenticationMethod('form');
  static readonly QUERY: AuthenticationMethod = new AuthenticationMethod('query');
}
