interface Observed {
  requests: boolean;
  authentications: boolean;
  authorizations: boolean;
}

/** As a bean, says what an ObservationRegistry is told of. Without one, it is told of everything. */
export class SecurityObservationSettings {
  readonly #observed: Observed;

  /** @internal */
  constructor(observed: Observed) {
    this.#observed = { ...observed };
  }

  static noObservations(): SecurityObservationSettings {
    return new SecurityObservationSettings({ requests: false, authentications: false, authorizations: false });
  }

  /** Starts with authentications and authorizations, but not requests. */
  static withDefaults(): SecurityObservationSettings.Builder {
    return new SecurityObservationSettings.Builder();
  }

  shouldObserveRequests(): boolean {
    return this.#observed.requests;
  }

  shouldObserveAuthentications(): boolean {
    return this.#observed.authentications;
  }

  shouldObserveAuthorizations(): boolean {
    return this.#observed.authorizations;
  }
}

export namespace SecurityObservationSettings {
  /** Chooses what is observed. */
  export class Builder {
    readonly #observed: Observed = { requests: false, authentications: true, authorizations: true };

    shouldObserveRequests(observe: boolean): this {
      this.#observed.requests = observe;
      return this;
    }

    shouldObserveAuthentications(observe: boolean): this {
      this.#observed.authentications = observe;
      return this;
    }

    shouldObserveAuthorizations(observe: boolean): this {
      this.#observed.authorizations = observe;
      return this;
    }

    build(): SecurityObservationSettings {
      return new SecurityObservationSettings(this.#observed);
    }
  }
}
