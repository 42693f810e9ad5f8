import type { Awaitable } from '../../../lang/Awaitable.js';
import { inTurn } from '../../../lang/internal/awaitables.js';

/** Runs the steps one after another, and stays synchronous until one returns a promise. */
export function inSequence(...steps: (() => Awaitable<unknown>)[]): Awaitable<void> {
  return inTurn(steps, (step) => step());
}
