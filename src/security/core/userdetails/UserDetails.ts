import { Interface } from '../../../lang/internal/interfaces.js';
import type { GrantedAuthority } from '../GrantedAuthority.js';

/** A stored user. Each of the four optional checks counts as true when it is absent, and must answer at once. */
@Interface({ methods: ['getAuthorities', 'getPassword', 'getUsername'], byShape: true })
export abstract class UserDetails {
  abstract getAuthorities(): readonly GrantedAuthority[];
  /** The encoded password; null if there is none, or once it has been erased. */
  abstract getPassword(): string | null;
  abstract getUsername(): string;
  isAccountNonExpired?(): boolean;
  isAccountNonLocked?(): boolean;
  isCredentialsNonExpired?(): boolean;
  isEnabled?(): boolean;
}
