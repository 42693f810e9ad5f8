import type { KeyObject } from 'node:crypto';
import { required } from '../../../web/internal/required.js';
import type { JwsAlgorithm } from '../../jose/jws/JwsAlgorithm.js';
import { keyFits } from './signatures.js';

/** The base of NimbusJwtEncoder's builders. */
export abstract class EncoderBuilder<A extends JwsAlgorithm> {
  readonly #key: KeyObject;
  #algorithm: A | null = null;

  /** @internal */
  constructor(key: KeyObject) {
    this.#key = key;
  }

  algorithm(algorithm: A): this {
    this.#algorithm = required(algorithm, 'JwsAlgorithm');
    return this;
  }

  /** @internal The key, with the algorithm that was chosen or else the first that fits. */
  signing(candidates: A[]): [KeyObject, A] {
    return [this.#key, this.#algorithm ?? candidates.find((each) => keyFits(each.getName(), this.#key)) ?? (candidates[0] as A)];
  }
}
