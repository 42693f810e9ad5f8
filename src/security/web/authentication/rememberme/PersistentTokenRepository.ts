import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Interface } from '../../../../lang/internal/interfaces.js';
import type { PersistentRememberMeToken } from './PersistentRememberMeToken.js';

/** Stores the tokens of PersistentTokenBasedRememberMeServices. */
@Interface({ methods: ['createNewToken', 'updateToken', 'getTokenForSeries', 'removeUserTokens'], byShape: true })
export abstract class PersistentTokenRepository {
  abstract createNewToken(token: PersistentRememberMeToken): Awaitable<void>;
  abstract updateToken(series: string, tokenValue: string, lastUsed: Date): Awaitable<void>;
  abstract getTokenForSeries(series: string): Awaitable<PersistentRememberMeToken | null>;
  abstract removeUserTokens(username: string): Awaitable<void>;
  /**
   * Ours, not Java's, for a store that several processes share. In one atomic step, stores `next` if the series still has the
   * token `expectedValue`, and says whether it did. By default, calls `updateToken`.
   */
  replaceToken?(expectedValue: string, next: PersistentRememberMeToken): Awaitable<boolean>;
}
