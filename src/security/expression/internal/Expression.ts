import type { Awaitable } from '../../../lang/Awaitable.js';
import { andThen, inTurn, isPromise } from '../../../lang/internal/awaitables.js';
import type { EvaluationContext } from '../EvaluationContext.js';
import { EvaluationException, ParseException } from '../ExpressionExceptions.js';
import { itemsOf } from './builtIns.js';
import { callMethod, hasMember, readIndex, readProperty } from './members.js';
import { applyOperator, toBoolean, toNumber } from './operators.js';
import { parse } from './parse.js';
import { Problem } from './problem.js';
import { type Node, nodesOf } from './tree.js';

/** An expression, parsed once into a tree. Evaluation stays synchronous until a method gives a promise, which is then awaited. */
export class Expression {
  readonly #source: string;
  readonly #tree: Node;

  /** Throws ParseException. */
  constructor(source: string) {
    this.#source = source;
    this.#tree = parse(source);
  }

  getExpressionString(): string {
    return this.#source;
  }

  /** The `#variables` (but for `#this` and `#root`) or `@beans` that it names, for checks at start-up. */
  namesOf(kind: 'variable' | 'bean'): string[] {
    const names = [...nodesOf(this.#tree)].flatMap((node) => (node.kind === kind ? [node.name] : []));
    return [...new Set(names)].filter((name) => kind === 'bean' || (name !== 'this' && name !== 'root'));
  }

  /** Throws ParseException if it uses a bare name that this sample of its root lacks, such as a misspelt `hasRole`. */
  checkAgainst(root: object): void {
    for (const node of nodesOf(this.#tree, true)) {
      if ((node.kind === 'call' || node.kind === 'property') && node.target === null && !hasMember(root, node.name)) {
        throw new ParseException(this.#source, node.at, `"${node.name}" is unknown here (text needs quotes, and a variable a #)`);
      }
    }
  }

  /** Fails with EvaluationException, or with whatever a method that it calls throws. */
  getValue(context: EvaluationContext): Awaitable<unknown> {
    return this.#evaluate(this.#tree, context, context.root);
  }

  /** Like `getValue`, but anything other than a boolean is an error. */
  test(context: EvaluationContext): Awaitable<boolean> {
    return this.#test(this.#tree, context, context.root);
  }

  #test(node: Node, context: EvaluationContext, current: unknown): Awaitable<boolean> {
    return andThen(this.#evaluate(node, context, current), (value) => this.#step(node, () => toBoolean(value)) as boolean);
  }

  #evaluate(node: Node, context: EvaluationContext, current: unknown): Awaitable<unknown> {
    const value = (child: Node): Awaitable<unknown> => this.#evaluate(child, context, current);
    const test = (child: Node): Awaitable<boolean> => this.#test(child, context, current);
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'variable':
        if (node.name === 'this') return current;
        return node.name === 'root' ? context.root : this.#step(node, () => context.variable?.(node.name));
      case 'bean':
        return this.#step(node, () => {
          if (context.bean) return context.bean(node.name);
          throw new Problem(`@${node.name} needs an application context: make the expression's handler or builder a bean`);
        });
      case 'list':
        return mapInTurn(node.items, value);
      case 'not':
        return andThen(test(node.operand), (operand) => !operand);
      case 'negate':
        return andThen(value(node.operand), (operand) => this.#step(node, () => 0 - toNumber(operand)));
      case 'and':
        return andThen(test(node.left), (left) => left && test(node.right));
      case 'or':
        return andThen(test(node.left), (left) => left || test(node.right));
      case 'elvis':
        return andThen(value(node.left), (left) => (left === null || left === '' ? value(node.right) : left));
      case 'ternary':
        return andThen(test(node.test), (holds) => value(holds ? node.ifTrue : node.ifFalse));
      case 'binary':
        return andThen(mapInTurn([node.left, node.right], value), ([left, right]) =>
          this.#step(node, () => applyOperator(node.operator, left, right, node.operator === '/' && hasFraction(node))),
        );
      default:
        return andThen(node.target ? value(node.target) : current, (target) =>
          target === null && node.safe ? null : this.#navigate(node, target, context, current),
        );
    }
  }

  #navigate(
    node: Extract<Node, { safe: boolean }>,
    target: unknown,
    context: EvaluationContext,
    current: unknown,
  ): Awaitable<unknown> {
    const value = (child: Node): Awaitable<unknown> => this.#evaluate(child, context, current);
    if (node.kind === 'property') return this.#step(node, () => readProperty(target, node.name));
    if (node.kind === 'index') return andThen(value(node.key), (key) => this.#step(node, () => readIndex(target, key)));
    if (node.kind === 'call')
      return andThen(mapInTurn(node.args, value), (args) => this.#step(node, () => callMethod(target, node.name, args)));

    const items = this.#step(node, () => itemsOf(target)) as unknown[];
    if (node.selector === '![') return mapInTurn(items, (item) => this.#evaluate(node.body, context, item ?? null));
    return andThen(
      mapInTurn(items, (item) => this.#test(node.body, context, item ?? null)),
      (verdicts) => {
        const chosen = items.filter((_, index) => verdicts[index]);
        return node.selector === '?[' ? chosen : (chosen.at(node.selector === '^[' ? 0 : -1) ?? null);
      },
    );
  }

  /** Runs one operation, giving its problem a position, and turning undefined into null. */
  #step(node: Node, operation: () => unknown): Awaitable<unknown> {
    try {
      const result = operation();
      return isPromise(result) ? result.then((value) => value ?? null) : (result ?? null);
    } catch (failure) {
      throw failure instanceof Problem ? new EvaluationException(this.#source, node.at, failure.message) : failure;
    }
  }
}

function mapInTurn<T, R>(items: readonly T[], action: (item: T) => Awaitable<R>): Awaitable<R[]> {
  const results: R[] = [];
  const done = inTurn(items, (item) => andThen(action(item), (result) => results.push(result)));
  return andThen(done, () => results);
}

const hasFraction = (node: Node): boolean =>
  [...nodesOf(node)].some((each) => each.kind === 'literal' && each.fractional === true);
