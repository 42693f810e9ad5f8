import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import { PersistentRememberMeToken } from './PersistentRememberMeToken.js';
import { PersistentTokenRepository } from './PersistentTokenRepository.js';

const MOST_PER_USER = 1000;
const MOST_IN_ALL = 100_000;

/** Keeps tokens until the process ends. Past 1,000 for one user or 100,000 in all, the one unused longest is dropped. */
@Implements(PersistentTokenRepository)
export class InMemoryTokenRepositoryImpl implements PersistentTokenRepository {
  // Both are in order of last use.
  readonly #tokens = new Map<string, PersistentRememberMeToken>();
  readonly #seriesByUser = new Map<string, Set<string>>();

  createNewToken(token: PersistentRememberMeToken): Awaitable<void> {
    Assert.isTrue(!this.#tokens.has(token.getSeries()), 'A token with this series is already stored. Generate a new series.');
    this.#add(token);
  }

  /** Does nothing for a series that is not stored. */
  updateToken(series: string, tokenValue: string, lastUsed: Date): Awaitable<void> {
    const old = this.#remove(series);
    if (old) this.#add(new PersistentRememberMeToken(old.getUsername(), series, tokenValue, lastUsed));
  }

  getTokenForSeries(series: string): Awaitable<PersistentRememberMeToken | null> {
    return this.#tokens.get(series) ?? null;
  }

  removeUserTokens(username: string): Awaitable<void> {
    for (const series of this.#seriesByUser.get(username) ?? []) this.#remove(series);
  }

  #add(token: PersistentRememberMeToken): void {
    const own = this.#seriesByUser.get(token.getUsername()) ?? new Set<string>();
    this.#seriesByUser.set(token.getUsername(), own.add(token.getSeries()));
    this.#tokens.set(token.getSeries(), token);
    if (own.size > MOST_PER_USER) this.#remove(own.values().next().value as string);
    if (this.#tokens.size > MOST_IN_ALL) this.#remove(this.#tokens.keys().next().value as string);
  }

  #remove(series: string): PersistentRememberMeToken | undefined {
    const token = this.#tokens.get(series);
    if (!token) return undefined;
    this.#tokens.delete(series);
    const own = this.#seriesByUser.get(token.getUsername());
    own?.delete(series);
    if (own?.size === 0) this.#seriesByUser.delete(token.getUsername());
    return token;
  }
}
