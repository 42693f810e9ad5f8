import { X509Certificate, createPrivateKey } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { ConnectionOptions } from 'node:tls';
import type { PoolConfig } from 'pg';
import { Assert } from '../../lang/Assert.js';
import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { LogFactory } from '../../lang/LogFactory.js';

export interface PostgresAddress {
  /** What the URL itself sets. */
  readonly config: PoolConfig;
  /** Whether a server that has no TLS may be used without it. */
  readonly plainAllowed: boolean;
}

const FORM = 'jdbc:postgresql://host:5432/database';
const KNOWN =
  'user password ssl sslmode sslrootcert sslcert sslkey sslpassword currentSchema ApplicationName options connectTimeout socketTimeout';
const MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];

// pg's own parser knows libpq's parameters, not JDBC's.
/** Reads a URL as PostgreSQL's JDBC driver does. No message shows it, since it may hold a password. */
export function parseJdbcUrl(jdbcUrl: string): PostgresAddress {
  const [, scheme = '', rest = ''] = /^(?:jdbc:)?(\w+):(.*)$/is.exec(String(jdbcUrl).trim()) ?? [];
  Assert.isTrue(
    /^postgres(ql)?$/i.test(scheme),
    `The database URL must have the form ${FORM}. For an embedded database in place of H2, set no URL; ` +
      'for another server, declare a DataSource bean of your own.',
  );
  const full = rest.startsWith('//') ? rest : `//localhost/${rest.replace(/^\//, '')}`;
  const url = URL.canParse(`postgresql:${full}`) ? new URL(`postgresql:${full}`) : null;
  Assert.isTrue(url !== null && !url.host.includes(','), `The database URL is malformed. Write it as ${FORM}, with one host.`);
  Assert.isTrue(url.hash === '', 'The database URL has a "#". Write it as %23.');
  const parameters = url.searchParams;
  for (const name of parameters.keys()) {
    if (KNOWN.split(' ').includes(name)) continue;
    const shown = /^\w{1,40}$/.test(name) && parameters.get(name) ? `"${name}"` : 'a parameter';
    Assert.isTrue(
      !/^(ssl|gss|channelBinding|requireAuth)/i.test(name),
      `The database URL sets ${shown}, which is not supported. Use: ${KNOWN}`,
    );
    LogFactory.getLog('vernal.jdbc.datasource.PostgresDataSource').warn(`The database URL sets ${shown}, which is ignored`);
  }
  const mode = lowerAscii(
    parameters.get('sslmode') ?? (/^(true)?$/i.test(parameters.get('ssl') ?? 'false') ? 'verify-full' : 'prefer'),
  );
  Assert.isTrue(MODES.includes(mode), `The database URL's sslmode must be one of: ${MODES.join(', ')}`);
  const schema = parameters.get('currentSchema')?.replace(/[\\\s]/g, '\\$&');
  const config: PoolConfig = {
    host: url.hostname.replace(/^\[|\]$/g, '') || 'localhost',
    port: Number(url.port || 5432),
    database: decoded(url.pathname.slice(1)),
    user: parameters.get('user') ?? decoded(url.username),
    password: parameters.get('password') ?? decoded(url.password),
    application_name: parameters.get('ApplicationName') ?? undefined,
    options: [parameters.get('options'), schema && `-c search_path=${schema}`].filter(Boolean).join(' ') || undefined,
    connectionTimeoutMillis: millisIn(parameters, 'connectTimeout'),
    query_timeout: millisIn(parameters, 'socketTimeout'),
    ssl: mode !== 'disable' && tlsOptions(mode, parameters),
  };
  return { config, plainAllowed: mode === 'prefer' || mode === 'allow' };
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    throw new IllegalArgumentException('The database URL has a "%" that starts no escape. Write it as %25.');
  }
}

function millisIn(parameters: URLSearchParams, name: string): number | undefined {
  const seconds = parameters.get(name);
  Assert.isTrue(seconds === null || /^\d{1,6}$/.test(seconds), `The database URL's ${name} must be a whole number of seconds`);
  return seconds === null ? undefined : Number(seconds) * 1000;
}

const isPem = (bytes: Buffer): boolean => bytes.includes('-----BEGIN ');

function tlsOptions(mode: string, parameters: URLSearchParams): ConnectionOptions {
  const file = (name: string, toPem: (bytes: Buffer) => string | Buffer): string | Buffer | undefined => {
    const path = parameters.get(name);
    try {
      return path ? toPem(readFileSync(path)) : undefined;
    } catch (failure) {
      const check = name === 'sslkey' ? 'that it is a private key, and sslpassword' : 'that it is a certificate';
      throw new IllegalArgumentException(
        `The file that the database URL names as ${name} cannot be read. Check its path, ${check}. It may be PEM or DER.`,
        failure,
      );
    }
  };
  const passphrase = parameters.get('sslpassword') ?? undefined;
  // The JDBC driver's keys are PKCS #8 in DER.
  const key = (bytes: Buffer): string | Buffer =>
    createPrivateKey({ key: bytes, format: isPem(bytes) ? 'pem' : 'der', type: 'pkcs8', passphrase }).export({
      type: 'pkcs8',
      format: 'pem',
    });
  const certificates = (bytes: Buffer): string | Buffer => (isPem(bytes) ? bytes : new X509Certificate(bytes).toString());
  const [ca, verifies] = [file('sslrootcert', certificates), mode.startsWith('verify')];
  Assert.isTrue(
    ca !== undefined || mode !== 'verify-ca',
    "With sslmode=verify-ca and no sslrootcert, anybody's public certificate would pass. Set sslrootcert, or use verify-full.",
  );
  if (ca !== undefined && !verifies)
    LogFactory.getLog('vernal.jdbc.datasource.PostgresDataSource').warn(
      `The database URL sets sslrootcert, but with sslmode=${mode} the server's certificate is not checked. Use verify-full.`,
    );
  return {
    ca,
    cert: file('sslcert', certificates),
    key: file('sslkey', key),
    rejectUnauthorized: verifies,
    ...(mode === 'verify-ca' && { checkServerIdentity: () => undefined }),
  };
}
