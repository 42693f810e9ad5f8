import { Interface } from '../../../lang/internal/interfaces.js';
import { Aware } from './Aware.js';

/** A bean that is told its name. */
@Interface({ methods: ['setBeanName'], byShape: true })
export abstract class BeanNameAware extends Aware {
  abstract setBeanName(name: string): void;
}
