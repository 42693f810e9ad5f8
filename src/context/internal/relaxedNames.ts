// Boot's relaxed names: context-path, contextPath and context_path are one name.
import { lowerAscii, upperAscii } from '../../lang/internal/ascii.js';

/** `a.b[0].c` and `a.b[x.y]` as their parts. */
export function segmentsOf(name: string): string[] {
  return [...name.matchAll(/\[([^[\]]*)\]|[^.[]+/g)].map(([whole, bracketed]) => bracketed ?? whole);
}

export function canonicalName(name: string): string {
  return lowerAscii(name)
    .replace(/[-_\]]/g, '')
    .replaceAll('[', '.');
}

/** The environment variables that stand for a property. */
export function variableNames(name: string): string[] {
  const joined = segmentsOf(name).join('_');
  const forms = [joined.replaceAll('-', ''), joined, joined.replace(/([a-z0-9])([A-Z])/g, '$1_$2')];
  return [...new Set(forms.map((form) => upperAscii(form.replace(/[-.]/g, '_'))))];
}
