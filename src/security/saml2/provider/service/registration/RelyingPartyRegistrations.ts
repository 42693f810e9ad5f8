import { DefaultResourceLoader } from '../../../../../context/core/io/DefaultResourceLoader.js';
import type { Resource } from '../../../../../context/core/io/Resource.js';
import type { AssertingPartyMetadata } from './AssertingPartyMetadata.js';
import { loadMetadata, readMetadata } from './internal/metadataReading.js';
import { RelyingPartyRegistration } from './RelyingPartyRegistration.js';

/**
 * Starts registrations from an identity provider's metadata. Its signature is not checked, so take it from a file or over https.
 */
export abstract class RelyingPartyRegistrations {
  /** The first identity provider at a `classpath:`, `file:` or http(s) location. A server has ten seconds and 1 MiB. */
  static async fromMetadataLocation(location: string): Promise<RelyingPartyRegistration.Builder> {
    return (await RelyingPartyRegistrations.collectionFromMetadataLocation(location))[0] as RelyingPartyRegistration.Builder;
  }

  static async collectionFromMetadataLocation(location: string): Promise<RelyingPartyRegistration.Builder[]> {
    return buildersOf(await loadMetadata(location, new DefaultResourceLoader()));
  }

  /** The first identity provider in this XML. */
  static fromMetadata(source: string | Buffer | Resource): RelyingPartyRegistration.Builder {
    return RelyingPartyRegistrations.collectionFromMetadata(source)[0] as RelyingPartyRegistration.Builder;
  }

  static collectionFromMetadata(source: string | Buffer | Resource): RelyingPartyRegistration.Builder[] {
    return buildersOf(readMetadata(source));
  }
}

function buildersOf(parties: readonly AssertingPartyMetadata[]): RelyingPartyRegistration.Builder[] {
  return parties.map((party) => RelyingPartyRegistration.withAssertingPartyMetadata(party));
}
