import { InMemoryUserDetailsManager } from '../../../../../provisioning/InMemoryUserDetailsManager.js';
import type { ProviderManagerBuilder } from '../../ProviderManagerBuilder.js';
import { UserDetailsManagerConfigurer } from './UserDetailsManagerConfigurer.js';

/** Keeps the listed users in memory. */
export class InMemoryUserDetailsManagerConfigurer<B extends ProviderManagerBuilder> extends UserDetailsManagerConfigurer<B> {
  constructor() {
    super(new InMemoryUserDetailsManager());
  }

  /** Goes back to the builder. */
  override and(): B {
    return this.getBuilder();
  }
}
