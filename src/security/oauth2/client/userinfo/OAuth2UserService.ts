import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { OAuth2User } from '../../core/user/OAuth2User.js';
import type { OAuth2UserRequest } from './OAuth2UserRequest.js';

/** Finds the user whom a login's tokens belong to. */
@Interface({ methods: ['loadUser'], byShape: true })
export abstract class OAuth2UserService<R extends OAuth2UserRequest = OAuth2UserRequest, U extends OAuth2User = OAuth2User> {
  /** To refuse the login, throw an OAuth2AuthenticationException. */
  abstract loadUser(userRequest: R): Awaitable<U | null>;

  /** Makes one from a function. */
  static of<R extends OAuth2UserRequest, U extends OAuth2User>(
    implementation: Lambda<OAuth2UserService<R, U>, 'loadUser'>,
  ): OAuth2UserService<R, U> {
    return adapt<OAuth2UserService<R, U>, 'loadUser'>(OAuth2UserService, 'loadUser', implementation);
  }
}
