import { Assert } from '../../../lang/Assert.js';

/** As a bean, replaces `ROLE_` as the prefix that role checks add. */
export class GrantedAuthorityDefaults {
  readonly #rolePrefix: string;

  constructor(rolePrefix: string) {
    Assert.notNull(rolePrefix, 'GrantedAuthorityDefaults needs a prefix; pass "" for none');
    this.#rolePrefix = rolePrefix;
  }

  getRolePrefix(): string {
    return this.#rolePrefix;
  }
}
