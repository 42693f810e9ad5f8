import { Interface } from '../../lang/internal/interfaces.js';

/** Holds a secret that can be dropped once login is over. */
@Interface({ methods: ['eraseCredentials'], byShape: true })
export abstract class CredentialsContainer {
  abstract eraseCredentials(): void;
}
