import type { UserDetailsService } from '../../../../../core/userdetails/UserDetailsService.js';
import type { ProviderManagerBuilder } from '../../ProviderManagerBuilder.js';
import { AbstractDaoAuthenticationConfigurer } from './AbstractDaoAuthenticationConfigurer.js';

/** Checks passwords against the application's own UserDetailsService. */
export class DaoAuthenticationConfigurer<
  B extends ProviderManagerBuilder,
  U extends UserDetailsService,
> extends AbstractDaoAuthenticationConfigurer<B, U> {}
