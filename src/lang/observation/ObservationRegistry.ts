import type { TracerProvider } from '@opentelemetry/api';
import { Spans } from './internal/Spans.js';

/**
 * Switches observation on: with a bean of this type, security reports its work as OpenTelemetry spans. Without one nothing is
 * wrapped, and `@opentelemetry/api` is not loaded.
 */
export class ObservationRegistry {
  /** Observes nothing. */
  static readonly NOOP: ObservationRegistry = new ObservationRegistry(null);

  /** @internal */
  readonly spans: Spans | null;

  private constructor(spans: Spans | null) {
    this.spans = spans;
  }

  /** Spans go to this provider, or else to the global one. */
  static create(tracerProvider?: TracerProvider): ObservationRegistry {
    return new ObservationRegistry(new Spans(tracerProvider));
  }

  isNoop(): boolean {
    return this.spans === null;
  }
}
