import { Interface } from '../../../lang/internal/interfaces.js';

/** A secret that logs one user in, once. */
@Interface({ methods: ['getTokenValue', 'getUsername', 'getExpiresAt'] })
export abstract class OneTimeToken {
  abstract getTokenValue(): string;

  abstract getUsername(): string;

  abstract getExpiresAt(): Date;
}
