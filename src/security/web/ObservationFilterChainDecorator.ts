import type { Span } from '@opentelemetry/api';
import type { Awaitable } from '../../lang/Awaitable.js';
import { Implements } from '../../lang/Implements.js';
import { tryCatch, tryFinally } from '../../lang/internal/awaitables.js';
import { describeType } from '../../lang/internal/interfaces.js';
import type { Frame, Spans } from '../../lang/observation/internal/Spans.js';
import type { ObservationRegistry } from '../../lang/observation/ObservationRegistry.js';
import { FilterChainProxy } from './FilterChainProxy.js';
import { required } from './internal/required.js';
import type { Filter } from '../../servlet/Filter.js';
import { FilterChain } from '../../servlet/FilterChain.js';
import { runFilters } from '../../servlet/internal/ChainLink.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';

const SECTION = 'spring.security.reached.filter.section';
const REACHED = 'spring.security.reached.filter.name';

/**
 * Reports a request as three spans: `security filterchain before`, `secured request` and `security filterchain after`. The first
 * and last have an event for each filter. A request that no chain secures is one span, `unsecured request`.
 */
@Implements(FilterChainProxy.FilterChainDecorator)
export class ObservationFilterChainDecorator implements FilterChainProxy.FilterChainDecorator {
  readonly #spans: Spans | null;

  constructor(registry: ObservationRegistry) {
    this.#spans = required(registry, 'ObservationRegistry').spans;
  }

  decorate(original: FilterChain, filters: readonly Filter[] = []): FilterChain {
    const spans = this.#spans;
    if (spans === null) return new FilterChainProxy.VirtualFilterChainDecorator().decorate(original, filters);
    return FilterChain.of((request, response) => {
      if (filters.length === 0) return spans.during(spans.start('unsecured request'), () => original.doFilter(request, response));
      const secure = (): Awaitable<void> => new ObservedPass(spans, filters, original).run(request, response);
      if (spans.current()) return secure();
      // Nothing traces the request itself, and three spans with no parent would be three traces.
      return spans.during(spans.start('security filterchain'), secure);
    });
  }
}

/** One request's way through the filters. `span` is that of the present half. */
class ObservedPass implements Frame {
  span: Span;
  readonly #spans: Spans;
  readonly #filters: readonly Filter[];
  readonly #original: FilterChain;
  readonly #parent: Span | undefined;
  /** Null while the application has the request. */
  #half: 'before' | 'after' | null = 'before';

  constructor(spans: Spans, filters: readonly Filter[], original: FilterChain) {
    this.#spans = spans;
    this.#filters = filters;
    this.#original = original;
    this.#parent = spans.current();
    this.span = this.#startHalf('before');
  }

  run(request: ServletRequest, response: ServletResponse): Awaitable<void> {
    const markAndRethrow = (failure: unknown): never => {
      this.#spans.markFailed(failure, this.span);
      throw failure;
    };
    const all = (): Awaitable<void> => this.#spans.within(this, () => this.#from(0, request, response));
    return tryFinally(
      () => tryCatch(all, markAndRethrow),
      () => this.span.end(),
    );
  }

  /** Each filter runs unwrapped, as a chain of one, so a forgotten `await` is still made up for and blamed on the right filter. */
  #from(index: number, request: ServletRequest, response: ServletResponse): Awaitable<void> {
    const filter = this.#filters[index];
    if (filter === undefined) return this.#serve(request, response);
    const rest: FilterChain = {
      doFilter: (passedRequest, passedResponse) => this.#from(index + 1, passedRequest, passedResponse),
    };
    this.#reach('before', filter);
    return tryFinally(
      () => runFilters([filter], rest, request, response),
      () => this.#reach('after', filter),
    );
  }

  #serve(request: ServletRequest, response: ServletResponse): Awaitable<void> {
    if (this.#half !== null) this.span.end();
    this.#half = null;
    const secured = this.#spans.start('secured request', {}, this.#parent);
    return tryFinally(
      () => this.#spans.during(secured, () => this.#original.doFilter(request, response)),
      () => this.#turnBack(),
    );
  }

  #turnBack(): void {
    if (this.#half === 'after') return;
    if (this.#half === 'before') this.span.end();
    this.#half = 'after';
    this.span = this.#startHalf('after');
  }

  #reach(section: 'before' | 'after', filter: Filter): void {
    if (section === 'after') this.#turnBack();
    const name = describeType(filter);
    this.span.setAttribute(SECTION, section).setAttribute(REACHED, name).addEvent(`${section} ${name}`);
  }

  #startHalf(half: string): Span {
    const attributes = { 'spring.security.filterchain.position': half, 'spring.security.filterchain.size': this.#filters.length };
    return this.#spans.start(`security filterchain ${half}`, attributes, this.#parent);
  }
}
