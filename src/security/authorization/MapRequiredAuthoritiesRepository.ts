import { Assert } from '../../lang/Assert.js';
import { Implements } from '../../lang/Implements.js';
import { RequiredAuthoritiesRepository } from './RequiredAuthoritiesRepository.js';

/** Keeps each user's required authorities in memory. */
@Implements(RequiredAuthoritiesRepository)
export class MapRequiredAuthoritiesRepository implements RequiredAuthoritiesRepository {
  readonly #byUser = new Map<string, readonly string[]>();

  findRequiredAuthorities(username: string): readonly string[] {
    Assert.hasText(username, 'findRequiredAuthorities needs a user name');
    return this.#byUser.get(username) ?? [];
  }

  saveRequiredAuthorities(username: string, authorities: readonly string[]): void {
    Assert.hasText(username, 'saveRequiredAuthorities needs a user name');
    Assert.isTrue(Array.isArray(authorities), 'saveRequiredAuthorities needs an array of authorities');
    this.#byUser.set(username, Object.freeze([...authorities]));
  }

  deleteRequiredAuthorities(username: string): void {
    Assert.hasText(username, 'deleteRequiredAuthorities needs a user name');
    this.#byUser.delete(username);
  }
}
