import { Interface } from '../../lang/internal/interfaces.js';

/** Knows its place among others: lower comes first. */
@Interface({ methods: ['getOrder'], byShape: true })
export abstract class Ordered {
  static readonly HIGHEST_PRECEDENCE: number = -2147483648;
  static readonly LOWEST_PRECEDENCE: number = 2147483647;

  abstract getOrder(): number;
}
