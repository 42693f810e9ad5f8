import { Interface } from '../../../lang/internal/interfaces.js';

/** Hashes passwords one way. Await both methods: a promise that is not awaited is always truthy. */
@Interface({ methods: ['encode', 'matches'] })
export abstract class PasswordEncoder {
  /** The form to store, with a new salt each time. */
  abstract encode(rawPassword: string): Promise<string>;
  abstract matches(rawPassword: string | null, encodedPassword: string | null): Promise<boolean>;
  /** Whether the stored form is weaker than `encode` would make it. False by default; it must answer at once. */
  upgradeEncoding?(encodedPassword: string | null): boolean;
}
