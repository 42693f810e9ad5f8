import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import { isPromise } from '../../../../../../lang/internal/awaitables.js';
import { LogFactory } from '../../../../../../lang/LogFactory.js';
import type { UserDetailsService } from '../../../../../core/userdetails/UserDetailsService.js';
import type { AuthenticationManagerBuilder } from '../../builders/AuthenticationManagerBuilder.js';
import type { ProviderManagerBuilder } from '../../ProviderManagerBuilder.js';
import { AbstractDaoAuthenticationConfigurer } from './AbstractDaoAuthenticationConfigurer.js';

/** A configurer whose users need preparing. */
export class UserDetailsServiceConfigurer<
  B extends ProviderManagerBuilder,
  U extends UserDetailsService,
> extends AbstractDaoAuthenticationConfigurer<B, U> {
  override configure(builder: B): void {
    const work = this.initUserDetailsService();
    if (isPromise(work)) {
      work.catch((failure: unknown) =>
        LogFactory.getLog(UserDetailsServiceConfigurer).error('The users could not be set up', failure),
      );
      (builder as Partial<Pick<AuthenticationManagerBuilder, 'awaitAtStartUp'>>).awaitAtStartUp?.(work);
    }
    super.configure(builder);
  }

  /** Fills the store. If it returns a promise, start-up waits for it and fails with it. */
  protected initUserDetailsService(): Awaitable<void> {}
}
