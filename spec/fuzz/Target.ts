import type { Class } from 'vernal';

/** Something that reads text. */
export interface Target {
  readonly name: string;
  readonly samples: readonly string[];
  /** The exceptions with which it may refuse an input. Any other is a fault. */
  readonly refusals?: readonly Class<Error>[];
  /** The length of its long inputs. */
  readonly longest?: number;
  /** Whether the samples are JSON, whose values are worth swapping too. */
  readonly json?: boolean;
  read(text: string): unknown;
}
