import { expect } from 'chai';
import { AccountStatusUserDetailsChecker } from '../../../src/security/authentication/AccountStatusUserDetailsChecker.js';

describe('A user whose getters Lombok wrote, ported without them', () => {
  const check = (fields: object) => () =>
    new AccountStatusUserDetailsChecker().check({
      getUsername: () => 'alice',
      getPassword: () => null,
      getAuthorities: () => [],
      ...fields,
    });

  for (const [field, method] of [
    ['enabled', 'isEnabled'],
    ['accountNonLocked', 'isAccountNonLocked'],
    ['accountNonExpired', 'isAccountNonExpired'],
    ['credentialsNonExpired', 'isCredentialsNonExpired'],
  ] as const) {
    it(`is refused while ${field} is false, with the method to add`, () => {
      expect(check({ [field]: false })).to.throw(`Add ${method}()`);
      expect(check({ [field]: true })).not.to.throw();
      expect(check({ [field]: false, [method]: () => true })).not.to.throw();
    });
  }
});
