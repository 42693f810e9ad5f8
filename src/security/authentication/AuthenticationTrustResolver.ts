import { Interface } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';

/** Tells a real login from an anonymous or remembered one. Every method must answer at once. */
@Interface({ methods: ['isAnonymous', 'isRememberMe'] })
export abstract class AuthenticationTrustResolver {
  abstract isAnonymous(authentication: Authentication | null): boolean;
  abstract isRememberMe(authentication: Authentication | null): boolean;
  /** By default: authenticated, and not by remember-me. */
  isFullyAuthenticated?(authentication: Authentication | null): boolean;
  /** By default: marked as authenticated, and not anonymous. */
  isAuthenticated?(authentication: Authentication | null): boolean;
}
