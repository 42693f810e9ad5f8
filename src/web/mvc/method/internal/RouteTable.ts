import type { PathContainer } from '../../../pattern/PathContainer.js';
import type { Route } from './Route.js';

class Node {
  readonly literals = new Map<string, Node>();
  /** The child for every segment that is not literal. */
  open: Node | null = null;
  /** Routes with a pattern that ends here. */
  readonly ending: Route[] = [];
  /** Routes with a pattern that takes any rest from here. */
  readonly continuing: Route[] = [];
}

const NONE: readonly Route[] = [];

/** Routes in a tree of segments, so that a lookup costs as much as its path is long, however many routes there are. */
export class RouteTable {
  readonly all: Route[] = [];
  readonly #root = new Node();
  readonly #direct = new Map<string, Route[]>();

  add(route: Route): void {
    this.all.push(route);
    for (const pattern of route.patterns) {
      const text = pattern.getPatternString();
      if (!pattern.hasPatternSyntax()) this.#direct.set(text, [...(this.#direct.get(text) ?? []), route]);
      let node = this.#root;
      for (const { literal } of pattern.rest?.leading ? [] : pattern.segments) {
        if (literal !== null && !node.literals.has(literal)) node.literals.set(literal, new Node());
        node = literal === null ? (node.open ??= new Node()) : (node.literals.get(literal) as Node);
      }
      (pattern.rest ? node.continuing : node.ending).push(route);
    }
  }

  /** Those that spell out exactly this path. */
  direct(path: PathContainer): readonly Route[] {
    return this.#direct.get(path.segments === path.rawSegments ? path.value() : path.segments.join('/')) ?? NONE;
  }

  /** All whose literal segments agree with the path. Their patterns have the last word. */
  candidates(path: PathContainer): readonly Route[] {
    const found: Route[] = [];
    collect(this.#root, path.segments, 0, found);
    return found.length > 1 ? [...new Set(found)] : found;
  }
}

function collect(node: Node | null | undefined, segments: readonly string[], index: number, found: Route[]): void {
  if (!node) return;
  for (const route of node.continuing) found.push(route);
  const segment = segments[index];
  if (segment === undefined) for (const route of node.ending) found.push(route);
  else {
    collect(node.literals.get(segment), segments, index + 1, found);
    collect(node.open, segments, index + 1, found);
  }
}
