import type { AuthenticationManager } from '../../../../../authentication/AuthenticationManager.js';
import type { UserDetailsService } from '../../../../../core/userdetails/UserDetailsService.js';
import { SecurityConfigurerAdapter } from '../../../SecurityConfigurerAdapter.js';
import type { ProviderManagerBuilder } from '../../ProviderManagerBuilder.js';

/** A configurer that has users to offer. */
export abstract class UserDetailsAwareConfigurer<
  B extends ProviderManagerBuilder,
  U extends UserDetailsService,
> extends SecurityConfigurerAdapter<AuthenticationManager | null, B> {
  abstract getUserDetailsService(): U;
}
