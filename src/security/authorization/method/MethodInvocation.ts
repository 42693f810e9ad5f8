import type { Class } from '../../../lang/Class.js';
import { Interface } from '../../../lang/internal/interfaces.js';

/** A call of a bean's method, as method security sees it. */
@Interface({ methods: ['getMethod', 'getArguments', 'getThis'] })
export abstract class MethodInvocation {
  /** Stands for Java's reflected method. */
  abstract getMethod(): { getName(): string; getDeclaringClass(): Class };
  /** The live list: the method receives what it holds. */
  abstract getArguments(): unknown[];
  /** The bean. */
  abstract getThis(): object;
}
