import { Interface } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../Authentication.js';

/** Holds the current user. */
@Interface({ methods: ['getAuthentication', 'setAuthentication'], byShape: true })
export abstract class SecurityContext {
  abstract getAuthentication(): Authentication | null;
  abstract setAuthentication(authentication: Authentication | null): void;
}
