// A web.xml says everything in the text of child elements.
import { convertValue } from '../../../context/internal/conversion.js';
import type { XmlElement } from '../../internal/XmlElement.js';

export function requiredChild(element: XmlElement, name: string): XmlElement {
  const child = element.child(name);
  if (!child?.text) throw (child ?? element).fault(`<${element.name}> needs a <${name}> that is not empty.`);
  return child;
}

/** Uses each child of this name that is not empty. */
export function withText(element: XmlElement | undefined, name: string, use: (text: string) => unknown): void {
  for (const child of element?.all(name) ?? []) if (child.text) child.blame(() => use(child.text));
}

export const flagOf = (text: string): boolean => convertValue(text, Boolean) as boolean;

export const numberOf = (text: string): number => convertValue(text, Number) as number;
