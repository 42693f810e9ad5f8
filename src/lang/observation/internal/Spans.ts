import { AsyncLocalStorage } from 'node:async_hooks';
import type * as Otel from '@opentelemetry/api';
import type { Awaitable } from '../../Awaitable.js';
import { tryCatch, tryFinally } from '../../internal/awaitables.js';
import { describeType } from '../../internal/interfaces.js';
import { onFirstUse } from '../../internal/onFirstUse.js';

const openTelemetry = onFirstUse<typeof Otel>('@opentelemetry/api');

/** Code runs within a frame, whose span may be exchanged for the next as the work moves on. */
export interface Frame {
  span: Otel.Span;
}

/** Starts spans and knows the current one, whether or not the application has installed a context manager. */
export class Spans {
  readonly #api = openTelemetry();
  readonly #frames = new AsyncLocalStorage<{ frame: Frame; entered: Otel.Span }>();
  readonly #tracer: Otel.Tracer;

  constructor(provider: Otel.TracerProvider | undefined) {
    this.#tracer = (provider ?? this.#api.trace).getTracer('vernal');
  }

  /** The innermost span, be it ours or the application's. */
  current(): Otel.Span | undefined {
    const active = this.#api.trace.getActiveSpan();
    const ours = this.#frames.getStore();
    return ours && (active === undefined || active === ours.entered) ? ours.frame.span : active;
  }

  start(name: string, attributes: Otel.Attributes = {}, parent = this.current()): Otel.Span {
    const active = this.#api.context.active();
    return this.#tracer.startSpan(name, { attributes }, parent ? this.#api.trace.setSpan(active, parent) : active);
  }

  within<T>(frame: Frame, action: () => T): T {
    const { context, trace } = this.#api;
    return this.#frames.run({ frame, entered: frame.span }, () =>
      context.with(trace.setSpan(context.active(), frame.span), action),
    );
  }

  /** Runs the action within the span, and ends the span when the action has settled. */
  during<T>(span: Otel.Span, action: () => Awaitable<T>): Awaitable<T> {
    const markAndRethrow = (failure: unknown): never => {
      this.markFailed(failure, span);
      throw failure;
    };
    return tryFinally(
      () => tryCatch(() => this.within({ span }, action), markAndRethrow),
      () => span.end(),
    );
  }

  /** Records only the failure's class: its message may hold what a user typed. */
  markFailed(failure: unknown, span = this.current()): void {
    const type = describeType(failure);
    span?.setAttribute('error.type', type).setStatus({ code: this.#api.SpanStatusCode.ERROR, message: type });
  }
}
