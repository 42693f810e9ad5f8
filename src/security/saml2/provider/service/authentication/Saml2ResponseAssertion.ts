import { Assert } from '../../../../../lang/Assert.js';
import { toMap } from '../../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../../lang/MapLike.js';
import { Saml2ResponseAssertionAccessor } from './Saml2ResponseAssertionAccessor.js';

interface State {
  responseValue: string;
  nameId: string;
  sessionIndexes: readonly string[];
  attributes: ReadonlyMap<string, readonly unknown[]>;
}

/** A Saml2ResponseAssertionAccessor that holds what it was given. */
export class Saml2ResponseAssertion extends Saml2ResponseAssertionAccessor {
  readonly #state: State;

  /** @internal */
  constructor(state: State) {
    super();
    this.#state = { ...state };
  }

  static withResponseValue(responseValue: string): Saml2ResponseAssertion.Builder {
    return new Saml2ResponseAssertion.Builder(responseValue);
  }

  getNameId(): string {
    return this.#state.nameId;
  }

  getSessionIndexes(): readonly string[] {
    return this.#state.sessionIndexes;
  }

  getAttributes(): ReadonlyMap<string, readonly unknown[]> {
    return this.#state.attributes;
  }

  getResponseValue(): string {
    return this.#state.responseValue;
  }
}

export namespace Saml2ResponseAssertion {
  /** Makes an assertion, which needs a name id. */
  export class Builder {
    readonly #state: State;

    /** @internal */
    constructor(responseValue: string) {
      this.#state = { responseValue, nameId: '', sessionIndexes: [], attributes: new Map() };
    }

    nameId(nameId: string): this {
      this.#state.nameId = nameId;
      return this;
    }

    sessionIndexes(sessionIndexes: Iterable<string>): this {
      this.#state.sessionIndexes = [...sessionIndexes];
      return this;
    }

    attributes(attributes: MapLike<readonly unknown[]>): this {
      this.#state.attributes = toMap(attributes);
      return this;
    }

    build(): Saml2ResponseAssertion {
      Assert.hasText(this.#state.nameId, 'An assertion needs a name id');
      return new Saml2ResponseAssertion(this.#state);
    }
  }
}
