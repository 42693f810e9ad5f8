import type { Environment } from '../../context/core/env/Environment.js';
import { Assert } from '../../lang/Assert.js';

const bare = (text: string): string => text.toLowerCase().replace(/[-_\s]/g, '');

/** The value without the space around it; a blank one counts as absent. */
export function textProperty(environment: Environment, key: string): string | null {
  return environment.getProperty(key)?.trim() || null;
}

/** One of the choices, however its case and dashes are written. */
export function choiceProperty<T extends string>(environment: Environment, key: string, choices: readonly T[]): T | null {
  const text = textProperty(environment, key);
  if (text === null) return null;
  const choice = choices.find((each) => bare(each) === bare(text));
  Assert.state(choice !== undefined, `${key} cannot be "${text}". Use one of: ${choices.join(', ')}`);
  return choice;
}

export function integerProperty(environment: Environment, key: string, max = Number.MAX_SAFE_INTEGER): number | null {
  const text = textProperty(environment, key);
  if (text === null) return null;
  Assert.state(/^[-+]?\d+$/.test(text), `${key} must be a whole number, but is "${text}"`);
  Assert.state(Number(text) <= max, `${key} can be at most ${max}, but is ${text}`);
  return Number(text);
}
