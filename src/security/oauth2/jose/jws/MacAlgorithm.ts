import { Enum } from '../../../../lang/Enum.js';
import { Implements } from '../../../../lang/Implements.js';
import { JwsAlgorithm } from './JwsAlgorithm.js';

/** The algorithms that sign with a shared secret. */
@Implements(JwsAlgorithm)
export class MacAlgorithm extends Enum implements JwsAlgorithm {
  static readonly HS256: MacAlgorithm = new MacAlgorithm('HS256');
  static readonly HS384: MacAlgorithm = new MacAlgorithm('HS384');
  static readonly HS512: MacAlgorithm = new MacAlgorithm('HS512');

  /** Null for an unknown name. */
  static from(name: string): MacAlgorithm | null {
    return MacAlgorithm.values().find((each) => each.name() === name) ?? null;
  }

  getName(): string {
    return this.name();
  }
}
