import { Assert } from '../../../../lang/Assert.js';
import { OAuth2Error } from '../OAuth2Error.js';

interface Fields {
  readonly redirectUri: string;
  readonly state: string | null;
  readonly code: string | null;
  readonly error: OAuth2Error | null;
}

/** What the browser brings back from the provider: a code, or an error. */
export class OAuth2AuthorizationResponse {
  readonly #fields: Fields;

  /** @internal */
  constructor(fields: Fields) {
    this.#fields = fields;
  }

  static success(code: string): OAuth2AuthorizationResponse.Builder {
    Assert.hasText(code, 'A successful authorization response needs a code');
    return new OAuth2AuthorizationResponse.Builder().code(code);
  }

  static error(errorCode: string): OAuth2AuthorizationResponse.Builder {
    Assert.hasText(errorCode, 'A failed authorization response needs an error code');
    return new OAuth2AuthorizationResponse.Builder().errorCode(errorCode);
  }

  getRedirectUri(): string {
    return this.#fields.redirectUri;
  }

  getState(): string | null {
    return this.#fields.state;
  }

  getCode(): string | null {
    return this.#fields.code;
  }

  getError(): OAuth2Error | null {
    return this.#fields.error;
  }

  statusOk(): boolean {
    return !this.statusError();
  }

  statusError(): boolean {
    return this.#fields.error !== null;
  }
}

export namespace OAuth2AuthorizationResponse {
  /** Makes a response. It needs the redirect URI. */
  export class Builder {
    readonly #given = new Map<string, string | null>();

    redirectUri(redirectUri: string): this {
      return this.#set('redirectUri', redirectUri);
    }

    state(state: string | null): this {
      return this.#set('state', state);
    }

    code(code: string | null): this {
      return this.#set('code', code);
    }

    errorCode(errorCode: string | null): this {
      return this.#set('errorCode', errorCode);
    }

    errorDescription(errorDescription: string | null): this {
      return this.#set('errorDescription', errorDescription);
    }

    errorUri(errorUri: string | null): this {
      return this.#set('errorUri', errorUri);
    }

    build(): OAuth2AuthorizationResponse {
      const get = (name: string): string | null => this.#given.get(name) || null;
      const [code, errorCode, redirectUri] = [get('code'), get('errorCode'), get('redirectUri')];
      Assert.isTrue((code === null) !== (errorCode === null), 'An authorization response has either a code or an error code');
      Assert.hasText(redirectUri, 'An authorization response needs the URI that it arrived at');
      const error = errorCode === null ? null : new OAuth2Error(errorCode, get('errorDescription'), get('errorUri'));
      return new OAuth2AuthorizationResponse({ redirectUri, state: get('state'), code, error });
    }

    #set(name: string, value: string | null): this {
      this.#given.set(name, value);
      return this;
    }
  }
}
