import type { KeyObject } from 'node:crypto';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { JwsAlgorithm } from '../../jose/jws/JwsAlgorithm.js';
import { BadJwtException } from '../JwtExceptions.js';
import { JwtTypeValidator } from '../JwtTypeValidator.js';
import type { CompactToken } from './compactTokens.js';
import { requireKeyFits } from './signatures.js';

/** The keys that may have signed a token. Each must fit its algorithm. */
export type KeySelector = (token: CompactToken) => Awaitable<readonly KeyObject[]>;

export function refuseAlgorithm(): never {
  throw new BadJwtException('The token is signed with an algorithm that this server does not accept');
}

/** The base of NimbusJwtDecoder's builders. */
export abstract class DecoderBuilder {
  #types: JwtTypeValidator | null = null;

  /** Whether the `typ` header must be `JWT` or absent, whatever validator the decoder is given. False by default. */
  validateType(shouldValidateTypHeader: boolean): this {
    this.#types = shouldValidateTypHeader ? JwtTypeValidator.jwt() : null;
    return this;
  }

  /** @internal */
  typeValidator(): JwtTypeValidator | null {
    return this.#types;
  }
}

export function onlyKey(algorithm: JwsAlgorithm, key: KeyObject): KeySelector {
  const name = algorithm.getName();
  const keys = [key];
  requireKeyFits(name, key);
  return (token) => (token.algorithm === name ? keys : refuseAlgorithm());
}
