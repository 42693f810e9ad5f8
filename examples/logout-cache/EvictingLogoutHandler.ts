import { LanguageCache } from './LanguageCache.js';
import { Authentication, HttpServletRequest, HttpServletResponse, Implements, LogoutHandler, Service } from 'vernal';

/** Forgets a user's language when they log out. */
@Service
@Implements(LogoutHandler)
export class EvictingLogoutHandler implements LogoutHandler {
  constructor(private readonly cache: LanguageCache) {}

  logout(_request: HttpServletRequest, _response: HttpServletResponse, authentication: Authentication | null): void {
    if (authentication) this.cache.evict(authentication.getName());
  }
}
