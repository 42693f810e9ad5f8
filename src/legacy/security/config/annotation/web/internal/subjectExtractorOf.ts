import { Assert } from '../../../../../../lang/Assert.js';
import { BadCredentialsException } from '../../../../../../security/authentication/AuthenticationExceptions.js';
import { X509PrincipalExtractor } from '../../../../../../security/web/authentication/preauth/x509/X509PrincipalExtractor.js';

/** Takes the one group of an expression, found in a subject written as Java does: `CN=Ann, O=Shop`, most specific first. */
export function subjectExtractorOf(regex: string): X509PrincipalExtractor {
  Assert.hasText(regex, 'subjectPrincipalRegex needs an expression, such as "CN=(.*?)(?:,|$)"');
  const pattern = new RegExp(regex, 'i');
  Assert.isTrue(
    new RegExp(`${regex}|`).exec('')?.length === 2,
    `The expression ${regex} must have exactly one group, for the name`,
  );
  return X509PrincipalExtractor.of((certificate) => {
    const name = pattern.exec((certificate.subject ?? '').split('\n').reverse().join(', '))?.[1];
    if (name === undefined)
      throw new BadCredentialsException('The subject of the client certificate does not fit subjectPrincipalRegex');
    return name;
  });
}
