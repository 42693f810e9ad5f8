import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { AlreadyBuiltException } from './AlreadyBuiltException.js';
import { SecurityBuilder } from './SecurityBuilder.js';

/** A builder that builds only once. */
@Implements(SecurityBuilder)
export abstract class AbstractSecurityBuilder<O> implements SecurityBuilder<O> {
  #started = false;
  #built: { object: O } | null = null;

  build(): O {
    if (this.#started) {
      throw new AlreadyBuiltException(`This ${describeType(this)} has been built already. Use a new one for each object.`);
    }
    this.#started = true;
    this.#built = { object: this.doBuild() };
    return this.#built.object;
  }

  /** What `build()` gave. */
  getObject(): O {
    Assert.state(this.#built !== null, `This ${describeType(this)} has not been built. Call build() first.`);
    return this.#built.object;
  }

  protected abstract doBuild(): O;
}
