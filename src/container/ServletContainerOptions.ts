import type { Duration } from '../lang/Duration.js';
import type { ConnectorKind, TlsOptions } from './connector/connector.js';

export type { ConnectorKind, TlsOptions };

/** How a ServletContainer listens, and what it refuses. Sizes are bytes. A negative limit, or a zero timeout, is none. */
export interface ServletContainerOptions {
  /** 8080 when absent; 0 takes any free port. */
  readonly port?: number;
  /** Every interface when absent. */
  readonly address?: string;
  /** Such as "/shop"; the root when absent. */
  readonly contextPath?: string;
  /** What `ServletContext.getServletContextName` gives. */
  readonly displayName?: string;
  /** "auto" when absent. */
  readonly connector?: ConnectorKind;
  /** The folder that the default servlet serves, apart from WEB-INF and META-INF. */
  readonly documentRoot?: string;
  readonly tls?: TlsOptions;
  /** Lets several processes listen on the port. */
  readonly sharePort?: boolean;
  /** Brackets, braces, bars and the like that a path may hold unescaped; none when absent. */
  readonly relaxedPathChars?: string;
  /** The same, for a query. */
  readonly relaxedQueryChars?: string;
  /** The most that are open at once; 8,192 when absent. Further ones are closed. */
  readonly maxConnections?: number;
  /** For a request line and its headers; 16 KiB when absent. */
  readonly maxHeaderSize?: number;
  /** For the query and the form together; 1,000 when absent. */
  readonly maxParameterCount?: number;
  /** For a posted form, or the text fields of a multipart one; 2 MiB when absent. */
  readonly maxFormSize?: number;
  /** For the parts of a multipart form; 50 when absent. */
  readonly maxPartCount?: number;
  /** For the bodies that all requests hold in memory at once; an eighth of the heap's limit when absent. */
  readonly maxBodyMemory?: number;
  /** The longest wait for the next bytes of a body; one minute when absent. */
  readonly readTimeout?: Duration;
  /** The longest that a form, multipart or not, may take to arrive; ten minutes when absent. */
  readonly uploadTimeout?: Duration;
  /** The longest that the application may go without reading, or starting its answer; five minutes when absent. */
  readonly requestTimeout?: Duration;
  /** 30 minutes when absent. */
  readonly sessionTimeout?: Duration;
  /** The most sessions in memory; 100,000 when absent. Those with no login make room first. */
  readonly maxSessions?: number;
  /** For what requests leave in sessions with no login, by an estimate; a quarter of the heap's limit when absent. */
  readonly maxAnonymousSessionMemory?: number;
  /** How long `stop` waits for requests in flight; 30 seconds when absent, and zero waits for none. */
  readonly shutdownGrace?: Duration;
}
