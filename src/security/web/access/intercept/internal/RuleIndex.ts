import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { pathWithinApplication } from '../../../../../web/pattern/internal/requestPath.js';
import { PathPatternRequestMatcher } from '../../../servlet/util/matcher/PathPatternRequestMatcher.js';
import type { RequestMatcher } from '../../../util/matcher/RequestMatcher.js';

interface Node<R> {
  readonly children: Map<string, Node<R>>;
  /** Every rule that could match a path which reaches this node and no child of it, in order. */
  readonly candidates: R[];
}

/** Narrows rules down by the literal segments that their patterns start with, so that a request meets only those that might fit. */
export class RuleIndex<R extends { getRequestMatcher(): RequestMatcher }> {
  readonly #root: Node<R> = { children: new Map(), candidates: [] };

  constructor(rules: readonly R[]) {
    for (const rule of rules) {
      let node = this.#root;
      for (const segment of literalPrefixOf(rule.getRequestMatcher())) {
        const child = node.children.get(segment) ?? { children: new Map<string, Node<R>>(), candidates: [...node.candidates] };
        node.children.set(segment, child);
        node = child;
      }
      addFrom(node, rule);
    }
  }

  candidatesFor(request: HttpServletRequest): readonly R[] {
    let node = this.#root;
    if (node.children.size === 0) return node.candidates;
    for (const segment of pathWithinApplication(request).segments) {
      const child = node.children.get(segment);
      if (!child) break;
      node = child;
    }
    return node.candidates;
  }
}

function addFrom<R>(node: Node<R>, rule: R): void {
  node.candidates.push(rule);
  for (const child of node.children.values()) addFrom(child, rule);
}

function literalPrefixOf(matcher: RequestMatcher): string[] {
  // A subclass may match in another way.
  if (matcher.constructor !== PathPatternRequestMatcher) return [];
  const { segments, rest } = (matcher as PathPatternRequestMatcher).getPathPattern();
  const literals = segments.map(({ literal }) => literal);
  const open = literals.indexOf(null);
  return rest?.leading ? [] : ((open < 0 ? literals : literals.slice(0, open)) as string[]);
}
