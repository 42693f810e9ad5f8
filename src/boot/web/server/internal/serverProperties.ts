// Boot's server.* properties, as options of our container.
import type { TlsOptions } from '../../../../container/connector/connector.js';
import type { ServletContainerOptions } from '../../../../container/ServletContainerOptions.js';
import type { ConfigurableEnvironment } from '../../../../context/core/env/ConfigurableEnvironment.js';
import { FileSystemResource } from '../../../../context/core/io/FileSystemResource.js';
import type { ResourceLoader } from '../../../../context/core/io/ResourceLoader.js';
import { durationProperty, propertiesUnder } from '../../../../context/internal/properties.js';
import { DataSize } from '../../../../context/util/DataSize.js';
import { Assert } from '../../../../lang/Assert.js';
import { Duration } from '../../../../lang/Duration.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { choiceProperty, integerProperty, textProperty } from '../../../internal/settings.js';

const logger = LogFactory.getLog('vernal.boot.web.server.ServerProperties');

const USE_PEM = 'Use PEM files, in server.ssl.certificate, certificate-private-key and trust-certificate.';
const USE_PROXY = 'Remove it, and set that in a proxy in front of the application.';
/** Starting without these would leave the application less protected than its configuration says. */
const REFUSED: Readonly<Record<string, string>> = {
  'server.tomcat.max-part-header-size': 'Remove it: the headers of a part have a fixed limit.',
};
const REFUSED_FOR_TLS: Readonly<Record<string, string>> = {
  'server.ssl.bundle': USE_PEM,
  'server.ssl.key-store': USE_PEM,
  'server.ssl.trust-store': USE_PEM,
  'server.ssl.server-name-bundles[0].bundle': USE_PROXY,
  'server.ssl.ciphers': USE_PROXY,
  'server.ssl.enabled-protocols': USE_PROXY,
};
const IGNORED = [
  'server.compression.enabled',
  'server.http2.enabled',
  'server.server-header',
  'server.servlet.session.persistent',
  'server.tomcat.accesslog.enabled',
  'server.tomcat.threads.max',
  'spring.main.lazy-initialization',
];

function refuse(environment: ConfigurableEnvironment, remedies: Readonly<Record<string, string>>): void {
  for (const [key, remedy] of Object.entries(remedies)) {
    Assert.state(
      (textProperty(environment, key) ?? textProperty(environment, `${key}[0]`)) === null,
      `${key} is not supported. ${remedy}`,
    );
  }
}

/** A negative port means that none is to be opened. */
export function serverOptions(environment: ConfigurableEnvironment, loader: ResourceLoader): ServletContainerOptions {
  refuse(environment, REFUSED);
  const ignored = IGNORED.filter((key) => (textProperty(environment, key) ?? 'false').toLowerCase() !== 'false');
  if (ignored.length > 0) logger.warn(`These properties have no effect: ${ignored.join(', ')}`);

  const bytes = (key: string): number | undefined => environment.getProperty(key, DataSize)?.toBytes();
  const time = (key: string, unit: 's' | 'ms'): Duration | undefined => {
    const duration = durationProperty(environment, key, unit);
    return duration?.isNegative() ? Duration.ZERO : (duration ?? undefined);
  };
  const characters = (key: string): string | undefined => environment.getProperty(key, [String])?.join('');
  const web = choiceProperty(environment, 'spring.main.web-application-type', ['servlet', 'none']) !== 'none';
  const graceful = choiceProperty(environment, 'server.shutdown', ['graceful', 'immediate']) !== 'immediate';
  return {
    port: web ? (integerProperty(environment, 'server.port', 65535) ?? 8080) : -1,
    address: textProperty(environment, 'server.address') ?? undefined,
    contextPath: contextPathOf(environment),
    displayName: textProperty(environment, 'server.servlet.application-display-name') ?? 'application',
    connector: choiceProperty(environment, 'vernal.connector', ['auto', 'uws', 'node'] as const) ?? 'auto',
    tls: tlsOptions(environment, loader),
    sharePort: environment.getProperty('vernal.server.share-port', Boolean) ?? undefined,
    maxConnections: integerProperty(environment, 'server.tomcat.max-connections') ?? undefined,
    maxHeaderSize: bytes('server.max-http-request-header-size') ?? bytes('server.max-http-header-size'),
    maxParameterCount: integerProperty(environment, 'server.tomcat.max-parameter-count') ?? undefined,
    maxFormSize: bytes('server.tomcat.max-http-form-post-size'),
    maxPartCount: integerProperty(environment, 'server.tomcat.max-part-count') ?? undefined,
    maxBodyMemory: bytes('vernal.server.max-body-memory'),
    relaxedPathChars: characters('server.tomcat.relaxed-path-chars'),
    relaxedQueryChars: characters('server.tomcat.relaxed-query-chars'),
    readTimeout: time('server.tomcat.connection-timeout', 'ms'),
    uploadTimeout: time('vernal.server.upload-timeout', 'ms'),
    requestTimeout: time('vernal.server.request-timeout', 'ms'),
    sessionTimeout: time('server.servlet.session.timeout', 's'),
    maxSessions: integerProperty(environment, 'vernal.server.max-sessions') ?? undefined,
    maxAnonymousSessionMemory: bytes('vernal.server.max-anonymous-session-memory'),
    shutdownGrace: graceful ? time('spring.lifecycle.timeout-per-shutdown-phase', 'ms') : Duration.ZERO,
  };
}

function contextPathOf(environment: ConfigurableEnvironment): string {
  const path = (textProperty(environment, 'server.servlet.context-path') ?? '').replace(/\/$/, '');
  Assert.state(path === '' || path.startsWith('/'), `server.servlet.context-path must start with "/", but is "${path}"`);
  return path;
}

function tlsOptions(environment: ConfigurableEnvironment, loader: ResourceLoader): TlsOptions | undefined {
  // Any server.ssl property asks for TLS, so that a misspelt one cannot leave the port in plain text.
  if (propertiesUnder(environment, 'server.ssl').size === 0 || !environment.getProperty('server.ssl.enabled', Boolean, true))
    return undefined;
  refuse(environment, REFUSED_FOR_TLS);
  choiceProperty(environment, 'server.ssl.protocol', ['TLS']);
  const fileOf = (key: string): string => {
    const location = textProperty(environment, key);
    Assert.state(location !== null, `TLS needs ${key}. Set it to a PEM file, or set server.ssl.enabled=false.`);
    Assert.state(!location.includes('-----'), `${key} must name a PEM file, not hold its content`);
    const resource = /^(classpath|file):/.test(location) ? loader.getResource(location) : new FileSystemResource(location);
    Assert.state(resource.isReadable(), `${key} names "${location}", which is not a readable file`);
    return resource.getFile();
  };
  const clientAuth = choiceProperty(environment, 'server.ssl.client-auth', ['none', 'want', 'need']) ?? 'none';
  return {
    certificate: fileOf('server.ssl.certificate'),
    privateKey: fileOf('server.ssl.certificate-private-key'),
    passphrase: environment.getProperty('server.ssl.key-password') ?? undefined,
    trustCertificate: clientAuth === 'none' ? undefined : fileOf('server.ssl.trust-certificate'),
    clientAuth,
  };
}

export function urlOf({ tls, address = '', contextPath = '' }: ServletContainerOptions, port: number): string {
  const host = ['', '0.0.0.0', '::'].includes(address) ? 'localhost' : address;
  return `${tls ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${port}${contextPath}/`;
}
