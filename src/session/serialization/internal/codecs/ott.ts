import { InvalidOneTimeTokenException } from '../../../../security/authentication/ott/InvalidOneTimeTokenException.js';
import { OneTimeTokenAuthentication } from '../../../../security/authentication/ott/OneTimeTokenAuthentication.js';
import { type Codec, codec } from '../codec.js';
import { exceptionCodec } from './exceptions.js';
import { restoreToken, tokenState } from './security.js';

export function oneTimeTokenCodecs(): Codec[] {
  return [
    codec(
      OneTimeTokenAuthentication,
      'OneTimeTokenAuthentication',
      (token) => ({ ...tokenState(token), principal: token.getPrincipal() }),
      (state, make) => restoreToken(make(state.principal, state.authorities), state),
    ),
    exceptionCodec(InvalidOneTimeTokenException, 'InvalidOneTimeTokenException'),
  ];
}
