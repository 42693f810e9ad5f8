export type Operator = '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%' | '^' | 'matches' | 'between';

/** `?[ ]` keeps all that match, `^[ ]` the first, `$[ ]` the last, and `![ ]` maps. */
export type Selector = '?[' | '^[' | '$[' | '![';

/** A parsed expression. A `target` of null is the current object: the root, or the item inside a selection. */
export type Node = { readonly at: number } & (
  | { readonly kind: 'literal'; readonly value: unknown; readonly fractional?: boolean }
  | { readonly kind: 'variable' | 'bean'; readonly name: string }
  | { readonly kind: 'list'; readonly items: readonly Node[] }
  | { readonly kind: 'property'; readonly target: Node | null; readonly name: string; readonly safe: boolean }
  | {
      readonly kind: 'call';
      readonly target: Node | null;
      readonly name: string;
      readonly safe: boolean;
      readonly args: readonly Node[];
    }
  | { readonly kind: 'index'; readonly target: Node; readonly key: Node; readonly safe: boolean }
  | { readonly kind: 'select'; readonly target: Node; readonly selector: Selector; readonly body: Node; readonly safe: boolean }
  | { readonly kind: 'not' | 'negate'; readonly operand: Node }
  | { readonly kind: 'and' | 'or' | 'elvis'; readonly left: Node; readonly right: Node }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Node; readonly right: Node }
  | { readonly kind: 'ternary'; readonly test: Node; readonly ifTrue: Node; readonly ifFalse: Node }
);

/** The node and all below it. The bodies of selections are left out when `sameObject` is true. */
export function* nodesOf(node: Node, sameObject = false): Iterable<Node> {
  yield node;
  if (node.kind === 'literal') return;
  for (const [key, value] of Object.entries(node)) {
    if (typeof value !== 'object' || value === null || (sameObject && key === 'body')) continue;
    for (const child of [value as Node | readonly Node[]].flat()) yield* nodesOf(child, sameObject);
  }
}
