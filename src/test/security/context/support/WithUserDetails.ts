import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { UserDetailsService } from '../../../../security/core/userdetails/UserDetailsService.js';
import { contextWith, tokenOf } from '../../internal/users.js';
import { type TestAnnotation, WithSecurityContext } from './WithSecurityContext.js';

/** The user of `WithUserDetails`. */
export interface WithUserDetailsOptions {
  /** The user's name; `user` by default. */
  readonly value?: string;
  /** Needed where there are several UserDetailsService beans. */
  readonly userDetailsServiceBeanName?: string;
  /** The application. It is a function, since a test is declared before its application starts. */
  readonly context: () => Awaitable<ApplicationContext>;
}

/** Runs a test as a user whom the application's UserDetailsService loads. */
export const WithUserDetails: TestAnnotation<WithUserDetailsOptions> = WithSecurityContext({
  async factory({ value = 'user', userDetailsServiceBeanName: name, context }: WithUserDetailsOptions) {
    Assert.isTrue(
      typeof context === 'function',
      "WithUserDetails needs the application: { value: 'alice', context: () => context }",
    );
    const beans = await context();
    const users = name ? beans.getBean(name, UserDetailsService) : beans.getBean(UserDetailsService);
    return contextWith(tokenOf(await users.loadUserByUsername(value)));
  },
});
