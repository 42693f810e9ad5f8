import { Interface } from '../../../../lang/internal/interfaces.js';
import type { AuthenticationManager } from '../../../authentication/AuthenticationManager.js';
import type { AuthenticationProvider } from '../../../authentication/AuthenticationProvider.js';
import { SecurityBuilder } from '../SecurityBuilder.js';

/** Builds a manager from providers. */
@Interface({ methods: ['build', 'authenticationProvider'] })
export abstract class ProviderManagerBuilder extends SecurityBuilder<AuthenticationManager | null> {
  abstract authenticationProvider(authenticationProvider: AuthenticationProvider): this;
}
