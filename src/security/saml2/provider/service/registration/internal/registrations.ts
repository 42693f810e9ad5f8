import type { Saml2X509Credential } from '../../../../core/Saml2X509Credential.js';
import { SIGNING_ALGORITHMS } from '../../../../internal/nodeSaml.js';
import type { RelyingPartyRegistration } from '../RelyingPartyRegistration.js';
import type { RelyingPartyRegistrationRepository } from '../RelyingPartyRegistrationRepository.js';
import { Saml2Exception } from '../../../../Saml2Exception.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';

/** Null for a repository that cannot list them. */
export function listRegistrations(repository: RelyingPartyRegistrationRepository): RelyingPartyRegistration[] | null {
  return Symbol.iterator in repository ? [...(repository as Iterable<RelyingPartyRegistration>)] : null;
}

/** The registration with its placeholders filled in from the request. */
export function resolvePlaceholders(
  registration: RelyingPartyRegistration,
  request: HttpServletRequest,
): RelyingPartyRegistration {
  const party = registration.getAssertingPartyMetadata();
  const [scheme, host, port] = [request.getScheme(), request.getServerName(), request.getServerPort()];
  const basePort = port === (scheme === 'https' ? 443 : 80) ? '' : `:${port}`;
  const values = new Map([
    ['{baseUrl}', `${scheme}://${host}${basePort}${request.getContextPath()}`],
    ['{baseScheme}', scheme],
    ['{baseHost}', host],
    ['{basePort}', basePort],
    ['{basePath}', request.getContextPath()],
    ['{registrationId}', registration.getRegistrationId()],
    ['{relyingPartyEntityId}', registration.getEntityId()],
    ['{assertingPartyEntityId}', party.getEntityId()],
  ]);
  const fill = (template: string): string => template.replace(/\{\w+\}/g, (name) => values.get(name) ?? name);
  return registration
    .mutate()
    .entityId(fill(registration.getEntityId()))
    .assertionConsumerServiceLocation(fill(registration.getAssertionConsumerServiceLocation()))
    .assertingPartyMetadata((each) =>
      each.entityId(fill(party.getEntityId())).singleSignOnServiceLocation(fill(party.getSingleSignOnServiceLocation())),
    )
    .build();
}

/** How the registration's requests are signed; null if they are not. It throws if they should be, but cannot. */
export function signingOf(
  registration: RelyingPartyRegistration,
): { credential: Saml2X509Credential; algorithm: 'sha1' | 'sha256' | 'sha512' } | null {
  const party = registration.getAssertingPartyMetadata();
  if (!party.getWantAuthnRequestsSigned() && !registration.isAuthnRequestsSigned()) return null;
  const problem = `The requests of the SAML registration "${registration.getRegistrationId()}" must be signed, but`;
  const [credential] = registration.getSigningX509Credentials();
  if (credential?.getPrivateKey()?.asymmetricKeyType !== 'rsa') {
    throw new Saml2Exception(
      `${problem} it has no RSA signing credential. Add one, or turn wantAuthnRequestsSigned (singlesignon.sign-request) off.`,
    );
  }
  const [algorithm] = party.getSigningAlgorithms().flatMap((uri) => SIGNING_ALGORITHMS.get(uri) ?? []);
  if (!algorithm) throw new Saml2Exception(`${problem} none of its signing algorithms is RSA with SHA-256, SHA-512 or SHA-1.`);
  return { credential, algorithm };
}
