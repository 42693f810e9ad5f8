import type { Lambda } from '../../../../../../lang/Functions.js';
import { DaoAuthenticationProvider } from '../../../../../authentication/dao/DaoAuthenticationProvider.js';
import { UserDetailsPasswordService } from '../../../../../core/userdetails/UserDetailsPasswordService.js';
import type { UserDetailsService } from '../../../../../core/userdetails/UserDetailsService.js';
import type { PasswordEncoder } from '../../../../../crypto/password/PasswordEncoder.js';
import type { ObjectPostProcessor } from '../../../../ObjectPostProcessor.js';
import type { ProviderManagerBuilder } from '../../ProviderManagerBuilder.js';
import { UserDetailsAwareConfigurer } from './UserDetailsAwareConfigurer.js';

/** Adds a DaoAuthenticationProvider. Users that can store a new password have theirs upgraded at login. */
export abstract class AbstractDaoAuthenticationConfigurer<
  B extends ProviderManagerBuilder,
  U extends UserDetailsService,
> extends UserDetailsAwareConfigurer<B, U> {
  readonly #users: U;
  readonly #provider: DaoAuthenticationProvider;

  constructor(userDetailsService: U) {
    super();
    this.#users = userDetailsService;
    this.#provider = new DaoAuthenticationProvider(userDetailsService);
    if (userDetailsService instanceof UserDetailsPasswordService)
      this.#provider.setUserDetailsPasswordService(userDetailsService);
  }

  withObjectPostProcessor<T>(objectPostProcessor: Lambda<ObjectPostProcessor<T>, 'postProcess'>): this {
    this.addObjectPostProcessor(objectPostProcessor);
    return this;
  }

  passwordEncoder(passwordEncoder: PasswordEncoder): this {
    this.#provider.setPasswordEncoder(passwordEncoder);
    return this;
  }

  userDetailsPasswordManager(passwordManager: Lambda<UserDetailsPasswordService, 'updatePassword'>): this {
    this.#provider.setUserDetailsPasswordService(passwordManager);
    return this;
  }

  override configure(builder: B): void {
    builder.authenticationProvider(this.postProcess(this.#provider));
  }

  getUserDetailsService(): U {
    return this.#users;
  }
}
