/** The query's `name` and `name=value` pairs, undecoded, and grouped by name in the order that names first appear. */
export function pairsByName(query: string): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const part of query.split('&')) {
    const pair = part.replace(/^=+/, '');
    if (pair === '') continue;
    const name = pair.split('=', 1)[0] as string;
    const group = groups.get(name);
    if (group) group.push(pair);
    else groups.set(name, [pair]);
  }
  return groups;
}

/** The query, ending in the marker and holding it nowhere else. */
export function markedQuery(query: string | null, marker: string): string {
  const groups = pairsByName(query ?? '');
  groups.delete(marker);
  return [...[...groups.values()].flat(), marker].join('&');
}
