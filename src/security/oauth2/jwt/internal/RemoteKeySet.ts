import type { KeyObject } from 'node:crypto';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { IOException } from '../../../../lang/Exceptions.js';
import { callServer, describeServer, jsonOfAnswer, requireServerUrl } from '../../core/internal/callServer.js';
import { claimToTexts, isJsonObject } from '../../core/internal/claimValues.js';
import { discoverIssuer } from '../../core/internal/discoverIssuer.js';
import { JwtException } from '../JwtExceptions.js';
import type { CompactToken } from './compactTokens.js';
import { keyFits, publicKeyOfJwk } from './signatures.js';

const LIFETIME = 300_000;
const PAUSE_AFTER_MISS = 10_000;
const PAUSE_AFTER_FAILURE = 1000;

interface PublishedKey {
  readonly jwk: Record<string, unknown>;
  readonly key: KeyObject;
}

/** An issuer's JWK set, kept for five minutes. Requests share one fetch, and unknown keys cause one in ten seconds at most. */
export class RemoteKeySet {
  readonly #locate: () => Awaitable<URL>;
  #url: URL | null = null;
  #keys: PublishedKey[] = [];
  #fetchedAt = -Infinity;
  #missedAt = -Infinity;
  #failure: { at: number; error: JwtException } | null = null;
  #fetching: Promise<void> | null = null;

  constructor(locate: () => Awaitable<URL>) {
    this.#locate = locate;
  }

  /** The keys that may have signed the token. While the issuer cannot be asked, not knowing any is a JwtException. */
  keysFor(token: CompactToken): Awaitable<KeyObject[]> {
    const now = performance.now();
    const fresh = now - this.#fetchedAt < LIFETIME;
    const known = fresh ? this.#matching(token) : [];
    if (known.length > 0) return known;
    if (this.#fetching === null) {
      const paused = fresh && now - this.#missedAt < PAUSE_AFTER_MISS;
      if (this.#failure && (paused || now - this.#failure.at < PAUSE_AFTER_FAILURE)) throw this.#failure.error;
      if (paused) return known;
      if (fresh) this.#missedAt = now;
      this.#fetching = this.#fetch().finally(() => (this.#fetching = null));
    }
    return this.#fetching.then(() => this.#matching(token));
  }

  #matching({ algorithm, headers }: CompactToken): KeyObject[] {
    const id = headers.get('kid');
    return this.#keys
      .filter(({ jwk, key }) => (id == null || jwk.kid === id) && (jwk.alg ?? algorithm) === algorithm && keyFits(algorithm, key))
      .map(({ key }) => key);
  }

  async #fetch(): Promise<void> {
    try {
      const url = (this.#url ??= await this.#locate());
      const { keys } = jsonOfAnswer(
        await callServer(url, { headers: { accept: 'application/json, application/jwk-set+json' } }),
        url,
      );
      if (!Array.isArray(keys)) throw new IOException(`${describeServer(url)} is not a JWK set: it has no "keys" list`);
      this.#keys = keys
        .filter(isJsonObject)
        .filter(isForSignatures)
        .flatMap((jwk) => {
          const key = publicKeyOfJwk(jwk);
          return key ? [{ jwk, key }] : [];
        });
      this.#fetchedAt = performance.now();
      this.#failure = null;
    } catch (failure) {
      const error = new JwtException(`The issuer's keys could not be fetched. ${(failure as Error).message}`, failure);
      this.#failure = { at: performance.now(), error };
      throw error;
    }
  }
}

function isForSignatures(jwk: Record<string, unknown>): boolean {
  return (jwk.use ?? 'sig') === 'sig' && claimToTexts(jwk.key_ops ?? 'verify').includes('verify');
}

/** Finds the issuer's `jwks_uri` when called. */
export function keySetOfIssuer(issuer: string, oidcOnly: boolean): () => Promise<URL> {
  requireServerUrl(issuer, 'An issuer');
  return async () => requireServerUrl((await discoverIssuer(issuer, oidcOnly)).jwks_uri, "The jwks_uri in the issuer's metadata");
}
