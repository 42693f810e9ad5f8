import type { Class } from '../../lang/Class.js';
import { Interface } from '../../lang/internal/interfaces.js';
import { ApplicationListener } from '../ApplicationListener.js';

/** A listener that says which events it wants. */
@Interface({ methods: ['onApplicationEvent', 'supportsEventType'], byShape: true })
export abstract class SmartApplicationListener extends ApplicationListener {
  abstract override supportsEventType(eventType: Class): boolean;
  supportsSourceType?(sourceType: Class | null): boolean;
  getOrder?(): number;
}
