import { MediaType } from '../../../../../web/http/MediaType.js';
import type { MockHttpServletRequestBuilder } from '../../../../web/servlet/request/MockHttpServletRequestBuilder.js';
import { post } from '../../../../web/servlet/request/MockMvcRequestBuilders.js';
import { DerivedRequestBuilder } from '../../../../web/servlet/request/internal/DerivedRequestBuilder.js';
import { csrf } from './SecurityMockMvcRequestPostProcessors.js';

/** A submission of the login form, with a CSRF token: by default of `user` and `password` to /login. */
export function formLogin(loginProcessingUrl = '/login'): SecurityMockMvcRequestBuilders.FormLoginRequestBuilder {
  return new SecurityMockMvcRequestBuilders.FormLoginRequestBuilder().loginProcessingUrl(loginProcessingUrl);
}

/** A browser's POST to /logout, with a CSRF token. */
export function logout(logoutUrl = '/logout'): SecurityMockMvcRequestBuilders.LogoutRequestBuilder {
  return new SecurityMockMvcRequestBuilders.LogoutRequestBuilder().logoutUrl(logoutUrl);
}

/** The requests that log in and out; also exported by name. */
export class SecurityMockMvcRequestBuilders {
  static readonly formLogin: typeof formLogin = formLogin;
  static readonly logout: typeof logout = logout;
}

export namespace SecurityMockMvcRequestBuilders {
  /** See `formLogin()`. */
  export class FormLoginRequestBuilder extends DerivedRequestBuilder {
    #url: [string, ...unknown[]] = ['/login'];
    readonly #user = { parameter: 'username', value: 'user' };
    readonly #password = { parameter: 'password', value: 'password' };
    #accept: MediaType = MediaType.APPLICATION_FORM_URLENCODED;

    loginProcessingUrl(url: string, ...variables: unknown[]): this {
      this.#url = [url, ...variables];
      return this;
    }

    userParameter(parameter: string): this {
      this.#user.parameter = parameter;
      return this;
    }

    passwordParam(parameter: string): this {
      this.#password.parameter = parameter;
      return this;
    }

    user(...given: [username: string] | [parameter: string, username: string]): this {
      this.#user.value = given[1] ?? given[0];
      return given.length === 2 ? this.userParameter(given[0]) : this;
    }

    password(...given: [password: string] | [parameter: string, password: string]): this {
      this.#password.value = given[1] ?? given[0];
      return given.length === 2 ? this.passwordParam(given[0]) : this;
    }

    acceptMediaType(mediaType: MediaType): this {
      this.#accept = mediaType;
      return this;
    }

    /** @internal */
    toBuilder(): MockHttpServletRequestBuilder {
      return post(...this.#url)
        .accept(this.#accept)
        .param(this.#user.parameter, this.#user.value)
        .param(this.#password.parameter, this.#password.value)
        .with(csrf());
    }
  }

  /** See `logout()`. */
  export class LogoutRequestBuilder extends DerivedRequestBuilder {
    #url: [string, ...unknown[]] = ['/logout'];

    logoutUrl(url: string, ...variables: unknown[]): this {
      this.#url = [url, ...variables];
      return this;
    }

    /** @internal */
    toBuilder(): MockHttpServletRequestBuilder {
      return post(...this.#url)
        .accept(MediaType.TEXT_HTML, MediaType.ALL)
        .with(csrf());
    }
  }
}
