import { Order } from '../../../../../context/core/annotation/Order.js';
import { Implements } from '../../../../../lang/Implements.js';
import type { AuthenticationManager } from '../../../../authentication/AuthenticationManager.js';
import { SecurityConfigurer } from '../../SecurityConfigurer.js';
import type { AuthenticationManagerBuilder } from '../builders/AuthenticationManagerBuilder.js';

/** A bean of this type shapes the global AuthenticationManager. Add users and providers in `init`. */
@Order(100)
@Implements(SecurityConfigurer)
export abstract class GlobalAuthenticationConfigurerAdapter implements SecurityConfigurer<
  AuthenticationManager | null,
  AuthenticationManagerBuilder
> {
  init(_auth: AuthenticationManagerBuilder): void {}

  configure(_auth: AuthenticationManagerBuilder): void {}
}
