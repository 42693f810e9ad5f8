import type { X509Certificate } from 'node:crypto';
import type { MessageSource } from '../../../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../../../context/support/MessageSourceAccessor.js';
import { Implements } from '../../../../../lang/Implements.js';
import { Takes } from '../../../../../lang/internal/Takes.js';
import { BadCredentialsException } from '../../../../authentication/AuthenticationExceptions.js';
import { SpringSecurityMessageSource } from '../../../../core/SpringSecurityMessageSource.js';
import { required } from '../../../internal/required.js';
import { X509PrincipalExtractor } from './X509PrincipalExtractor.js';

/** Takes the common name or the e-mail address of the certificate's subject; of several, the most specific. */
@Implements(X509PrincipalExtractor, MessageSourceAware)
export class SubjectX500PrincipalExtractor implements X509PrincipalExtractor, MessageSourceAware {
  #messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  #attribute = 'CN';

  extractPrincipal(certificate: X509Certificate): string {
    // The parsed subject, not its text: a value may itself contain "CN=".
    const subject = required(certificate, 'X509Certificate').toLegacyObject().subject as unknown as
      Partial<Record<string, string | string[]>> | undefined;
    const name = [subject?.[this.#attribute] ?? []].flat().at(-1);
    if (name !== undefined) return name;
    const fallback = `The subject of the client certificate has no ${this.#attribute}`;
    throw new BadCredentialsException(
      this.#messages.getMessage('SubjectX500PrincipalExtractor.noMatching', [certificate.subject], fallback),
    );
  }

  setMessageSource(messageSource: MessageSource): void {
    this.#messages = new MessageSourceAccessor(required(messageSource, 'MessageSource'));
  }

  /** False by default. */
  @Takes(Boolean)
  setExtractPrincipalNameFromEmail(fromEmail: boolean): void {
    this.#attribute = fromEmail ? 'emailAddress' : 'CN';
  }
}
