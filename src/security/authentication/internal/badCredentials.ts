import type { MessageSourceAccessor } from '../../../context/support/MessageSourceAccessor.js';
import { BadCredentialsException } from '../AuthenticationExceptions.js';

/** The one refusal for a wrong name and a wrong password alike. */
export function badCredentials(messages: MessageSourceAccessor, cause?: unknown): BadCredentialsException {
  const text = messages.getMessage(
    'AbstractUserDetailsAuthenticationProvider.badCredentials',
    'The username or password is wrong',
  );
  return new BadCredentialsException(text, cause);
}
