/** One remembered login. Its series stays, and its token changes at each use. */
export class PersistentRememberMeToken {
  readonly #username: string;
  readonly #series: string;
  readonly #tokenValue: string;
  readonly #date: Date;

  constructor(username: string, series: string, tokenValue: string, date: Date) {
    this.#username = username;
    this.#series = series;
    this.#tokenValue = tokenValue;
    this.#date = date;
  }

  getUsername(): string {
    return this.#username;
  }

  getSeries(): string {
    return this.#series;
  }

  getTokenValue(): string {
    return this.#tokenValue;
  }

  /** When it was last used. */
  getDate(): Date {
    return this.#date;
  }
}
