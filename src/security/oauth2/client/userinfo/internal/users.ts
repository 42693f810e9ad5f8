import { describeType } from '../../../../../lang/internal/interfaces.js';
import { SimpleGrantedAuthority } from '../../../../core/authority/SimpleGrantedAuthority.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import type { OAuth2User } from '../../../core/user/OAuth2User.js';
import { loginFailure } from '../../internal/failures.js';
import type { OAuth2UserRequest } from '../OAuth2UserRequest.js';
import type { OAuth2UserService } from '../OAuth2UserService.js';

export const INVALID_USER_INFO = 'invalid_user_info_response';

export const scopeAuthorities = (request: OAuth2UserRequest): GrantedAuthority[] =>
  Array.from(request.getAccessToken().getScopes(), (scope) => new SimpleGrantedAuthority(`SCOPE_${scope}`));

/** The service's user. With none, the login fails. */
export async function userFrom<R extends OAuth2UserRequest, U extends OAuth2User>(
  service: OAuth2UserService<R, U>,
  request: R,
): Promise<U> {
  const user = await service.loadUser(request);
  if (user == null) throw loginFailure(INVALID_USER_INFO, `${describeType(service)}.loadUser() gave no user`);
  return user;
}
