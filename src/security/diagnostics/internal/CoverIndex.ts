import { describeMatcher } from '../../web/util/matcher/internal/matching.js';
import { ANY_SEGMENT, covers, type Reach, type Step, VARIABLE } from './reach.js';

export interface Covering<T> {
  readonly reach: Reach;
  readonly owner: T;
  readonly order: number;
}

class Node<T> {
  readonly literals = new Map<string, Node<T>>();
  readonly wildcards = new Map<string, Node<T>>();
  readonly entries: Covering<T>[] = [];
}

/** The matchers seen so far, in tries of their segments, so that a new one is compared only with those that could cover it. */
export class CoverIndex<T> {
  readonly #forward = new Node<T>();
  /** Patterns that start with `**`, from their last segment. */
  readonly #backward = new Node<T>();
  readonly #opaque = new Map<unknown, Covering<T>[]>();
  #size = 0;

  add(reach: Reach, owner: T): void {
    const entry = { reach, owner, order: this.#size++ };
    if (!reach.paths) return void this.#bucketOf(reach).push(entry);
    const leading = reach.paths.rest === 'leading';
    let node = leading ? this.#backward : this.#forward;
    for (const { key, segment } of leading ? reach.paths.steps.toReversed() : reach.paths.steps) {
      const children = segment.literal === null ? node.wildcards : node.literals;
      children.set(key, (node = children.get(key) ?? new Node<T>()));
    }
    node.entries.push(entry);
  }

  /** The earliest that takes every request of this one. */
  firstCovering(reach: Reach): Covering<T> | undefined {
    const steps = reach.paths?.steps ?? [];
    const lists = [...along(this.#forward, steps), ...along(this.#backward, steps.toReversed())];
    if (!reach.paths) lists.push(this.#bucketOf(reach));
    const found = lists.flatMap((entries) => entries.find((entry) => covers(entry.reach, reach)) ?? []);
    return found.sort((left, right) => left.order - right.order)[0];
  }

  #bucketOf({ matcher }: Reach): Covering<T>[] {
    const key = matcher && matcher.toString !== Object.prototype.toString ? describeMatcher(matcher) : matcher;
    const bucket = this.#opaque.get(key) ?? [];
    this.#opaque.set(key, bucket);
    return bucket;
  }
}

function* along<T>(node: Node<T>, steps: readonly Step[], depth = 0): Generator<Covering<T>[]> {
  yield node.entries;
  const step = steps[depth];
  if (!step) return;
  const children =
    step.segment.literal === null
      ? [...new Set([step.key, ANY_SEGMENT, VARIABLE])].map((key) => node.wildcards.get(key))
      : [node.literals.get(step.key), ...node.wildcards.values()];
  for (const child of children) if (child) yield* along(child, steps, depth + 1);
}
