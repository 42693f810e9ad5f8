import { Assert } from '../../../../../lang/Assert.js';
import type { DigestAuthenticationEntryPoint } from '../DigestAuthenticationEntryPoint.js';

/** Checked on every use, since an entry point that is not a bean is never told to check itself. */
export function digestSettingsOf(entryPoint: DigestAuthenticationEntryPoint): { realm: string; key: string } {
  const realm = entryPoint.getRealmName();
  const key = entryPoint.getKey();
  Assert.hasLength(realm, 'A DigestAuthenticationEntryPoint needs a realm. Call setRealmName.');
  Assert.hasLength(key, 'A DigestAuthenticationEntryPoint needs a secret to sign nonces with. Call setKey.');
  return { realm, key };
}
