/** A mistake in the configuration that can be seen at start-up. */
export interface Finding {
  readonly code: 'covered-chain' | 'covered-rule' | 'doubled-filter' | 'closed-login-page' | 'closed-error-page';
  /** The cause and the remedy. */
  readonly message: string;
}
