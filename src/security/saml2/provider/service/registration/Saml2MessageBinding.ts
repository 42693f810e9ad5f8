import { Enum } from '../../../../../lang/Enum.js';

/** How a SAML message travels: in a form, or in the query of a redirect. */
export class Saml2MessageBinding extends Enum {
  static readonly POST = new Saml2MessageBinding('POST');
  static readonly REDIRECT = new Saml2MessageBinding('REDIRECT');

  /** The binding with this URN, or null. */
  static from(name: string | null): Saml2MessageBinding | null {
    return Saml2MessageBinding.values().find((binding) => binding.getUrn() === name) ?? null;
  }

  getUrn(): string {
    return `urn:oasis:names:tc:SAML:2.0:bindings:HTTP-${this === Saml2MessageBinding.POST ? 'POST' : 'Redirect'}`;
  }
}
