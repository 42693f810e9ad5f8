import { Assert } from '../../lang/Assert.js';

const MAX_DEPTH = 64;
const MAX_LOOKUPS = 10_000;
const MAX_LENGTH = 8 * 1024 * 1024;

/** Fills in `${name}` and `${name:default}`, which may nest. A backslash before one keeps it as it is. `from` names the text's property. */
export function fillPlaceholders(text: string, lookUp: (key: string) => string | null, required: boolean, from?: string): string {
  const path = from === undefined ? [] : [from];
  let lookups = 0;

  function fill(source: string, depth: number): string {
    let result = '';
    let done = 0;
    for (let start = source.indexOf('${'); start >= 0; start = source.indexOf('${', done)) {
      const end = findOutsideBraces(source, '}', start + 2);
      if (end < 0) break;
      const whole = source.slice(start, end + 1);
      if (start > done && source[start - 1] === '\\') result += source.slice(done, start - 1) + whole;
      else result += source.slice(done, start) + (valueOf(whole.slice(2, -1), depth) ?? whole);
      done = end + 1;
      Assert.isTrue(result.length <= MAX_LENGTH, () => `The placeholders in '${path[0] ?? 'a text'}' expand to more than 8 MB`);
    }
    return result + source.slice(done);
  }

  function valueOf(body: string, depth: number): string | null {
    Assert.isTrue(
      depth < MAX_DEPTH && ++lookups <= MAX_LOOKUPS,
      () => `The placeholders in '${path[0] ?? 'a text'}' nest too deeply`,
    );
    const colon = findOutsideBraces(body, ':', 0);
    const key = fill(colon < 0 ? body : body.slice(0, colon), depth + 1);
    Assert.isTrue(!path.includes(key), () => `These properties refer to each other in a circle: ${[...path, key].join(' -> ')}`);
    const value = lookUp(key);
    if (value === null && colon >= 0) return fill(body.slice(colon + 1), depth + 1);
    if (value === null) {
      const needer = path.length > 0 ? ` (needed by ${path.join(' -> ')})` : '';
      Assert.isTrue(!required, `The property '${key}' is not set${needer}. Set it, or give a default as in \${${key}:value}.`);
      return null;
    }
    path.push(key);
    const filled = fill(value, depth + 1);
    path.pop();
    return filled;
  }

  return fill(text, 0);
}

function findOutsideBraces(text: string, wanted: string, from: number): number {
  for (let index = from, depth = 0; index < text.length; index++) {
    const character = text[index];
    if (character === wanted && depth === 0) return index;
    if (character === '{') depth++;
    else if (character === '}') depth--;
  }
  return -1;
}
