import { KeyObject, X509Certificate } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import { Enum } from '../../../lang/Enum.js';

type Use = Saml2X509Credential.Saml2X509CredentialType;

/** A certificate, with its private key where we sign or decrypt, and what it is used for. */
export class Saml2X509Credential {
  readonly #privateKey: KeyObject | null;
  readonly #certificate: X509Certificate;
  readonly #uses: ReadonlySet<Use>;

  constructor(certificate: X509Certificate, ...types: Use[]);
  constructor(privateKey: KeyObject, certificate: X509Certificate, ...types: Use[]);
  constructor(...args: (KeyObject | X509Certificate | Use)[]) {
    const { SIGNING, DECRYPTION } = Saml2X509Credential.Saml2X509CredentialType;
    const key = args[0] instanceof KeyObject ? args[0] : null;
    const [certificate, ...uses] = args.slice(key ? 1 : 0);
    Assert.isTrue(
      certificate instanceof X509Certificate,
      'A credential takes an X509Certificate of node:crypto, and a key as a KeyObject',
    );
    Assert.notEmpty(uses, 'A credential needs at least one type');
    Assert.isTrue(
      uses.every((use) => (use === SIGNING || use === DECRYPTION) === (key !== null)),
      'SIGNING and DECRYPTION take a private key; VERIFICATION and ENCRYPTION take none',
    );
    Assert.isTrue(
      key === null || (key.type === 'private' && certificate.checkPrivateKey(key)),
      'The key of a credential must be the private key of its certificate',
    );
    this.#privateKey = key;
    this.#certificate = certificate;
    this.#uses = new Set(uses as Use[]);
  }

  static verification(certificate: X509Certificate): Saml2X509Credential {
    return new Saml2X509Credential(certificate, Saml2X509Credential.Saml2X509CredentialType.VERIFICATION);
  }

  static encryption(certificate: X509Certificate): Saml2X509Credential {
    return new Saml2X509Credential(certificate, Saml2X509Credential.Saml2X509CredentialType.ENCRYPTION);
  }

  static signing(privateKey: KeyObject, certificate: X509Certificate): Saml2X509Credential {
    return new Saml2X509Credential(privateKey, certificate, Saml2X509Credential.Saml2X509CredentialType.SIGNING);
  }

  static decryption(privateKey: KeyObject, certificate: X509Certificate): Saml2X509Credential {
    return new Saml2X509Credential(privateKey, certificate, Saml2X509Credential.Saml2X509CredentialType.DECRYPTION);
  }

  getPrivateKey(): KeyObject | null {
    return this.#privateKey;
  }

  getCertificate(): X509Certificate {
    return this.#certificate;
  }

  getCredentialTypes(): ReadonlySet<Use> {
    return new Set(this.#uses);
  }

  isSigningCredential(): boolean {
    return this.#uses.has(Saml2X509Credential.Saml2X509CredentialType.SIGNING);
  }

  isDecryptionCredential(): boolean {
    return this.#uses.has(Saml2X509Credential.Saml2X509CredentialType.DECRYPTION);
  }

  isVerificationCredential(): boolean {
    return this.#uses.has(Saml2X509Credential.Saml2X509CredentialType.VERIFICATION);
  }

  isEncryptionCredential(): boolean {
    return this.#uses.has(Saml2X509Credential.Saml2X509CredentialType.ENCRYPTION);
  }

  equals(other: unknown): boolean {
    return (
      other instanceof Saml2X509Credential &&
      this.#certificate.raw.equals(other.#certificate.raw) &&
      this.#uses.size === other.#uses.size &&
      [...this.#uses].every((use) => other.#uses.has(use))
    );
  }
}

export namespace Saml2X509Credential {
  /** What a credential is used for. */
  export class Saml2X509CredentialType extends Enum {
    static readonly VERIFICATION = new Saml2X509CredentialType('VERIFICATION');
    static readonly ENCRYPTION = new Saml2X509CredentialType('ENCRYPTION');
    static readonly SIGNING = new Saml2X509CredentialType('SIGNING');
    static readonly DECRYPTION = new Saml2X509CredentialType('DECRYPTION');
  }
}
