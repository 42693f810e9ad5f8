import { Interface } from '../../../lang/internal/interfaces.js';
import type { GrantedAuthority } from '../GrantedAuthority.js';

/** Carries authorities, as the details of a pre-authenticated request may. */
@Interface({ methods: ['getGrantedAuthorities'], byShape: true })
export abstract class GrantedAuthoritiesContainer {
  abstract getGrantedAuthorities(): readonly GrantedAuthority[];
}
