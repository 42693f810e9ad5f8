import type { Awaitable } from '../../../../lang/Awaitable.js';
import { IllegalArgumentException } from '../../../../lang/Exceptions.js';
import type { Lambda, Supplier } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { isPlainObject } from '../../../../lang/internal/objects.js';
import type { Log } from '../../../../lang/Log.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { andThen, inTurn } from '../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { MethodInvocation } from '../../../authorization/method/MethodInvocation.js';
import { MethodCall } from '../../../authorization/method/internal/MethodCall.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { EvaluationContext } from '../../../expression/EvaluationContext.js';
import { PermissionCacheOptimizer } from '../../PermissionCacheOptimizer.js';
import { AbstractSecurityExpressionHandler } from '../AbstractSecurityExpressionHandler.js';
import { MethodSecurityExpressionHandler } from './MethodSecurityExpressionHandler.js';
import type { MethodSecurityExpressionOperations } from './MethodSecurityExpressionOperations.js';
import { MethodSecurityExpressionRoot } from './internal/MethodSecurityExpressionRoot.js';

type Test = (item: unknown) => Awaitable<boolean>;

/** Gives a method's expressions its arguments as `#variables`. Make one a bean to set a PermissionEvaluator or a root of your own. */
@Implements(MethodSecurityExpressionHandler)
export class DefaultMethodSecurityExpressionHandler
  extends AbstractSecurityExpressionHandler<MethodInvocation>
  implements MethodSecurityExpressionHandler
{
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  #optimizer: PermissionCacheOptimizer | null = null;

  override createEvaluationContext(authentication: Supplier<Authentication>, invocation: MethodInvocation): EvaluationContext {
    const variable = (name: string): unknown => {
      const index = invocation instanceof MethodCall ? invocation.indexOf(name) : undefined;
      return index === undefined ? undefined : invocation.getArguments()[index];
    };
    return { ...super.createEvaluationContext(authentication, invocation), variable };
  }

  protected createSecurityExpressionRoot(
    authentication: Authentication,
    invocation: MethodInvocation,
  ): MethodSecurityExpressionOperations {
    return this.configureRoot(new MethodSecurityExpressionRoot(authentication, invocation));
  }

  /**
   * Takes an array, a Set, a Map or plain object (whose items have `key` and `value`), an iterator or an async iterator.
   * Unlike Spring's, it gives a new collection and leaves the original whole.
   */
  filter(
    filterTarget: unknown,
    filterExpression: { test(context: EvaluationContext): Awaitable<boolean> },
    context: EvaluationContext,
  ): unknown {
    const root = context.root as MethodSecurityExpressionOperations;
    const test: Test = (item) => {
      root.setFilterObject(item ?? null);
      return filterExpression.test(context);
    };
    if (Array.isArray(filterTarget)) return this.#filterList(filterTarget, test, root);
    if (filterTarget instanceof Set) return andThen(this.#filterList([...filterTarget], test, root), (kept) => new Set(kept));
    if (filterTarget instanceof Map) return andThen(keepEntries([...filterTarget], test), (kept) => new Map(kept));
    if (isPlainObject(filterTarget)) return andThen(keepEntries(Object.entries(filterTarget), test), Object.fromEntries);
    if (typeof filterTarget === 'object' && filterTarget !== null && 'next' in filterTarget) {
      if (Symbol.asyncIterator in filterTarget) return keepLazily(filterTarget as AsyncIterable<unknown>, test);
      if (Symbol.iterator in filterTarget)
        return andThen(keep([...(filterTarget as Iterable<unknown>)], test), (kept) => kept.values());
    }
    throw new IllegalArgumentException(
      `Only an array, a Set, a Map or an iterator can be filtered, not ${describeType(filterTarget)}`,
    );
  }

  setReturnObject(returnObject: unknown, context: EvaluationContext): void {
    (context.root as MethodSecurityExpressionOperations).setReturnObject(returnObject);
  }

  /** It is shown each array or Set before its items are tested. */
  setPermissionCacheOptimizer(optimizer: Lambda<PermissionCacheOptimizer, 'cachePermissionsFor'>): void {
    this.#optimizer = PermissionCacheOptimizer.of(optimizer);
  }

  #filterList(given: readonly unknown[], test: Test, root: MethodSecurityExpressionOperations): Awaitable<unknown[]> {
    const items = [...given];
    const cached = this.#optimizer?.cachePermissionsFor(root.getAuthentication(), items);
    return andThen(
      andThen(cached, () => keep(items, test)),
      (kept) => {
        this.logger.debug(() => `A filter kept ${kept.length} of ${items.length} items`);
        return kept;
      },
    );
  }
}

function keep<T>(items: readonly T[], test: (item: T) => Awaitable<boolean>): Awaitable<T[]> {
  const kept: T[] = [];
  const done = inTurn(items, (item) => andThen(test(item), (holds) => holds && kept.push(item)));
  return andThen(done, () => kept);
}

function keepEntries<K>(entries: readonly [K, unknown][], test: Test): Awaitable<[K, unknown][]> {
  return keep(entries, ([key, value]) => test({ key, value }));
}

async function* keepLazily(items: AsyncIterable<unknown>, test: Test): AsyncIterableIterator<unknown> {
  for await (const item of items) if (await test(item)) yield item;
}
