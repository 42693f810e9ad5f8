const MAX_LENGTH = 100;

/** Levenshtein's. It only words an error, which does not earn a dependency. */
function distance(left: string, right: string): number {
  let row = Array.from({ length: right.length + 1 }, (_, index) => index);
  for (let i = 0; i < left.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < right.length; j++) {
      next.push(Math.min((row[j] ?? 0) + Number(left[i] !== right[j]), (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row[right.length] ?? 0;
}

/** A sentence, with a space before it, that offers the valid name that is most like the given one. Empty if there is none. */
export function nearest(given: string, valid: Iterable<string>): string {
  const wanted = given.slice(-MAX_LENGTH).toLowerCase();
  let best = { name: '', distance: Infinity };
  for (const name of valid) {
    const found = distance(wanted, name.slice(-MAX_LENGTH).toLowerCase());
    if (found < best.distance) best = { name, distance: found };
  }
  return best.name === '' ? '' : ` The nearest valid name is "${best.name}".`;
}

/** A name from a file, fit for a message. */
export const quoted = (name: string): string => JSON.stringify(name.length > 200 ? `${name.slice(0, 200)}...` : name);
