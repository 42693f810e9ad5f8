import { trimControls } from '../../../../../web/authentication/internal/trimControls.js';
import { Saml2ErrorCodes } from '../../../../core/Saml2ErrorCodes.js';
import { refuseUnless } from '../../../../internal/refusal.js';
import type { XmlElement } from '../../../../internal/XmlElement.js';
import { answersOurRequest, checkIssuer } from './responseChecks.js';
import type { Saml2AuthenticationToken } from '../Saml2AuthenticationToken.js';
import { Saml2ResponseAssertion } from '../Saml2ResponseAssertion.js';

const BEARER = 'urn:oasis:names:tc:SAML:2.0:cm:bearer';
const KNOWN_CONDITIONS = new Set(['saml:AudienceRestriction', 'saml:OneTimeUse', 'saml:ProxyRestriction']);
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(Z|[+-]\d\d:\d\d)?$/;

/** A time with no zone is in UTC. NaN, which fails every comparison, for anything else than a time. */
function instantOf(text: string | null): number {
  const match = INSTANT.exec(text ?? '');
  return match ? Date.parse(match[1] ? match[0] : `${match[0]}Z`) : NaN;
}

function check(condition: boolean, description: string): asserts condition {
  refuseUnless(condition, Saml2ErrorCodes.INVALID_ASSERTION, description);
}

function isTimely(element: XmlElement, skewMillis: number): boolean {
  const [from, until, now] = [element.attribute('NotBefore'), element.attribute('NotOnOrAfter'), Date.now()];
  return (from === null || instantOf(from) <= now + skewMillis) && (until === null || now - skewMillis < instantOf(until));
}

/** Checks that a signed assertion is meant for us, here and now. It gives the time at which its last confirmation ends. */
export function checkAssertion(assertion: XmlElement, token: Saml2AuthenticationToken, skewMillis: number): number {
  const registration = token.getRelyingPartyRegistration();
  check(assertion.name === 'saml:Assertion' && assertion.attribute('Version') === '2.0', 'The assertion is not one of SAML 2.0');
  check(Boolean(assertion.attribute('ID')), 'The assertion has no ID');
  checkIssuer(assertion, registration);
  const untimely = 'The assertion has expired, or is not valid yet. Check the clocks of both sides.';
  for (const conditions of assertion.all('saml:Conditions')) {
    check(isTimely(conditions, skewMillis), untimely);
    check(
      conditions.children.every(({ name }) => KNOWN_CONDITIONS.has(name)),
      'The assertion has a condition of an unknown kind',
    );
  }
  const audience = registration.getEntityId();
  const restrictions = assertion.all('saml:Conditions', 'saml:AudienceRestriction');
  check(
    restrictions.length > 0 &&
      restrictions.every((each) => each.all('saml:Audience').some(({ text }) => text.trim() === audience)),
    `The assertion's Audience is not ${audience}`,
  );

  const location = registration.getAssertionConsumerServiceLocation();
  const ours = assertion
    .all('saml:Subject', 'saml:SubjectConfirmation')
    .filter((each) => each.attribute('Method') === BEARER)
    .flatMap((each) => each.all('saml:SubjectConfirmationData'))
    .filter((data) => data.attribute('Recipient') === location && instantOf(data.attribute('NotOnOrAfter')) > 0);
  check(ours.length > 0, `The assertion has no bearer confirmation with a NotOnOrAfter and the Recipient ${location}`);
  const timely = ours.filter((data) => isTimely(data, skewMillis));
  check(timely.length > 0, untimely);
  check(
    timely.some((data) => answersOurRequest(data, token)),
    'The assertion answers a request that this session does not hold',
  );
  return Math.max(...ours.map((data) => instantOf(data.attribute('NotOnOrAfter'))));
}

export function readAssertion(assertion: XmlElement, responseValue: string): Saml2ResponseAssertion {
  refuseUnless(
    !assertion.first('saml:Subject', 'saml:EncryptedID') &&
      !assertion.first('saml:AttributeStatement', 'saml:EncryptedAttribute'),
    Saml2ErrorCodes.DECRYPTION_ERROR,
    'An encrypted name or attribute cannot be read. Have the identity provider encrypt the whole assertion instead.',
  );
  // trim() would also drop a no-break space, and so give one user the name of another.
  const nameId = trimControls(assertion.first('saml:Subject', 'saml:NameID')?.text ?? '');
  refuseUnless(nameId !== '', Saml2ErrorCodes.SUBJECT_NOT_FOUND, 'The assertion has no NameID');
  const attributes = new Map<string, unknown[]>();
  for (const attribute of assertion.all('saml:AttributeStatement', 'saml:Attribute')) {
    const name = attribute.attribute('Name') ?? '';
    attributes.set(name, [...(attributes.get(name) ?? []), ...attribute.all('saml:AttributeValue').flatMap(valuesOf)]);
  }
  return Saml2ResponseAssertion.withResponseValue(responseValue)
    .nameId(nameId)
    .sessionIndexes(assertion.all('saml:AuthnStatement').flatMap((each) => each.attribute('SessionIndex') ?? []))
    .attributes(attributes)
    .build();
}

/** Nothing for a nil value; the text of the first child for one that holds elements, such as a NameID. */
function valuesOf(value: XmlElement): unknown[] {
  if (['true', '1'].includes(value.attribute('xsi:nil') ?? '')) return [];
  const { text } = value.children[0] ?? value;
  const [type, bare] = [value.attribute('xsi:type')?.split(':').pop(), text.trim()];
  if (type === 'boolean') return [bare === 'true' || bare === '1'];
  if (type === 'integer' && /^[+-]?\d{1,15}$/.test(bare)) return [Number(bare)];
  return [type === 'dateTime' && !Number.isNaN(instantOf(bare)) ? new Date(instantOf(bare)) : text];
}
