import { Enum } from '../../../../lang/Enum.js';
import { Implements } from '../../../../lang/Implements.js';
import { JwsAlgorithm } from './JwsAlgorithm.js';

/** The algorithms that sign with a private key. */
@Implements(JwsAlgorithm)
export class SignatureAlgorithm extends Enum implements JwsAlgorithm {
  static readonly RS256: SignatureAlgorithm = new SignatureAlgorithm('RS256');
  static readonly RS384: SignatureAlgorithm = new SignatureAlgorithm('RS384');
  static readonly RS512: SignatureAlgorithm = new SignatureAlgorithm('RS512');
  static readonly ES256: SignatureAlgorithm = new SignatureAlgorithm('ES256');
  static readonly ES384: SignatureAlgorithm = new SignatureAlgorithm('ES384');
  static readonly ES512: SignatureAlgorithm = new SignatureAlgorithm('ES512');
  static readonly PS256: SignatureAlgorithm = new SignatureAlgorithm('PS256');
  static readonly PS384: SignatureAlgorithm = new SignatureAlgorithm('PS384');
  static readonly PS512: SignatureAlgorithm = new SignatureAlgorithm('PS512');

  /** Null for an unknown name. */
  static from(name: string): SignatureAlgorithm | null {
    return SignatureAlgorithm.values().find((each) => each.name() === name) ?? null;
  }

  getName(): string {
    return this.name();
  }
}
