import { Assert } from '../../../../lang/Assert.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import type { OAuth2User } from '../../core/user/OAuth2User.js';
import type { OAuth2UserRequest } from './OAuth2UserRequest.js';
import { OAuth2UserService } from './OAuth2UserService.js';

/** Asks services in turn, until one gives a user. */
@Implements(OAuth2UserService)
export class DelegatingOAuth2UserService<R extends OAuth2UserRequest, U extends OAuth2User> implements OAuth2UserService<R, U> {
  readonly #services: OAuth2UserService<R, U>[];

  constructor(userServices: Iterable<Lambda<OAuth2UserService<R, U>, 'loadUser'>>) {
    this.#services = Array.from(userServices, (each) => OAuth2UserService.of(each));
    Assert.notEmpty(this.#services, 'At least one OAuth2UserService is required');
  }

  async loadUser(userRequest: R): Promise<U | null> {
    for (const service of this.#services) {
      const user = await service.loadUser(userRequest);
      if (user) return user;
    }
    return null;
  }
}
