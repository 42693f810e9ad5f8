import { Assert } from '../../../../../../lang/Assert.js';
import type { Class } from '../../../../../../lang/Class.js';
import type { Consumer } from '../../../../../../lang/Functions.js';
import { inTurn } from '../../../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../../../lang/internal/interfaces.js';
import { AuthenticationManager } from '../../../../../authentication/AuthenticationManager.js';
import { LogoutHandler } from '../../../../../web/authentication/logout/LogoutHandler.js';
import type { HttpSecurityBuilder } from '../../HttpSecurityBuilder.js';

/** Uses a shared object, if there is one. */
export function withShared<T>(http: HttpSecurityBuilder, type: Class<T>, use: Consumer<T>): void {
  const object = http.getSharedObject(type);
  if (object !== null) use(object);
}

/**
 * One handler for `logout()`'s list. A copy would miss what is added later in the build, such as the handler that ends the
 * session.
 */
export function asOneHandler(handlers: readonly LogoutHandler[]): LogoutHandler {
  return LogoutHandler.of((...args) => inTurn(handlers, (handler) => handler.logout(...args)));
}

/** The chain's AuthenticationManager, which the configurer cannot do without. */
export function authenticationManagerOf(http: HttpSecurityBuilder, configurer: object): AuthenticationManager {
  const manager = http.getSharedObject(AuthenticationManager);
  Assert.state(
    manager !== null,
    () =>
      `${describeType(configurer)} has nothing to check logins with. Declare a UserDetailsService or AuthenticationProvider bean, or call http.authenticationManager().`,
  );
  return manager;
}
