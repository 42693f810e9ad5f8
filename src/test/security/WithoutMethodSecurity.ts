import { Assert } from '../../lang/Assert.js';
import { guardOf, installGuard } from '../../security/authorization/method/internal/guards.js';

/** For a unit test: lets an instance that is not a bean run with its security decorators ignored, as it would in Java. */
export function withoutMethodSecurity<T extends object>(instance: T): T {
  Assert.state(
    !guardOf(instance)?.owner,
    'withoutMethodSecurity takes an instance that the test made, not a bean. Use WithMockUser for a bean.',
  );
  installGuard(instance, { owner: null, interceptions: new Map() });
  return instance;
}
