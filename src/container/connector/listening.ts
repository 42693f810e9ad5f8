// What can go wrong before the first request, in words that name the remedy.
import { readFileSync } from 'node:fs';
import type { SecureContextOptions } from 'node:tls';
import { IOException } from '../../lang/Exceptions.js';
import type { ListenOptions, TlsOptions } from './connector.js';
import { PortInUseException } from './ConnectorExceptions.js';

const REMEDIES: Readonly<Record<string, string>> = {
  EACCES: 'this user may not open that port. Choose one above 1023 with server.port',
  EADDRNOTAVAIL: 'this machine does not have that address. Check server.address',
  ENOTFOUND: 'that name does not resolve. Check server.address',
  EAI_AGAIN: 'that name does not resolve. Check server.address',
};

export function listenFailure({ address, port }: ListenOptions, failure: NodeJS.ErrnoException): Error {
  if (failure.code === 'EADDRINUSE') return new PortInUseException(port, failure);
  return new IOException(
    `Cannot listen on ${address ?? '*'}:${port}: ${REMEDIES[failure.code ?? ''] ?? failure.message}.`,
    failure,
  );
}

/** Reads the PEM files and proves that they work together. */
export async function readTlsFiles(tls: TlsOptions): Promise<SecureContextOptions> {
  const { createSecureContext } = await import('node:tls');
  if ((tls.clientAuth ?? 'none') !== 'none' && !tls.trustCertificate) {
    throw new IOException('Client certificates need the authorities that issue them. Set server.ssl.trust-certificate.');
  }
  try {
    const files = {
      cert: readFileSync(tls.certificate),
      key: readFileSync(tls.privateKey),
      passphrase: tls.passphrase,
      ca: tls.trustCertificate ? readFileSync(tls.trustCertificate) : undefined,
    };
    createSecureContext(files);
    return files;
  } catch (failure) {
    throw new IOException(
      `Cannot use the certificate ${tls.certificate} with the key ${tls.privateKey} (${(failure as Error).message}). ` +
        'Both must be readable PEM files that belong together, and an encrypted key needs its password.',
      failure,
    );
  }
}
