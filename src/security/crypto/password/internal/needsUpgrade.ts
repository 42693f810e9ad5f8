import { requireSync } from '../../../../lang/internal/awaitables.js';
import type { PasswordEncoder } from '../PasswordEncoder.js';

/** `encoder.upgradeEncoding(encoded)`, with its default. */
export function needsUpgrade(encoder: PasswordEncoder, encoded: string | null): boolean {
  return requireSync(encoder.upgradeEncoding?.(encoded), encoder, 'upgradeEncoding') === true;
}
