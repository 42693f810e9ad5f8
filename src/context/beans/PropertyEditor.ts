import { Interface } from '../../lang/internal/interfaces.js';

/** Turns text into a property's value. */
@Interface({ methods: ['setAsText', 'getValue'] })
export abstract class PropertyEditor {
  abstract setAsText(text: string): void;
  abstract getAsText(): string | null;
  abstract setValue(value: unknown): void;
  abstract getValue(): unknown;
}
