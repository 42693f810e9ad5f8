import { ParseException } from '../ExpressionExceptions.js';
import { isForbiddenName } from './members.js';
import { type Token, tokenize } from './tokens.js';
import type { Node, Operator, Selector } from './tree.js';

const MAX_DEPTH = 100;
const MAX_OPERATORS = 500;
const SELECTORS = ['?[', '^[', '$[', '!['];
const LITERALS = new Map<string, unknown>(Object.entries({ true: true, false: false, null: null }));
const WORDS = new Map(
  Object.entries({ and: '&&', or: '||', not: '!', eq: '==', ne: '!=', lt: '<', le: '<=', gt: '>', ge: '>=', div: '/', mod: '%' }),
);

/** Reads the security subset of Spring's expression language. The tree is ours, so that evaluation can await a bean and refuse a member. */
export function parse(source: string): Node {
  return new Parser(source).parseAll();
}

/** Recursive descent, one method for each level of precedence, loosest first. */
class Parser {
  readonly #source: string;
  readonly #tokens: readonly Token[];
  #index = 0;
  #depth = 0;
  #operators = 0;

  constructor(source: string) {
    this.#source = source;
    this.#tokens = tokenize(source);
  }

  parseAll(): Node {
    const tree = this.#expression();
    if (this.#accept('instanceof')) this.#fail('"instanceof" is not supported; ask a bean, as in @checks.isStaff(principal)', -1);
    if (this.#peek().kind !== 'end') this.#unexpected('an operator or the end');
    return tree;
  }

  #expression(): Node {
    if (++this.#depth > MAX_DEPTH) this.#fail(`An expression may nest ${MAX_DEPTH} levels at most`);
    let node = this.#logical('or', '||', () => this.#logical('and', '&&', () => this.#comparison()));
    const { at } = this.#peek();
    if (this.#accept('?:')) {
      node = { kind: 'elvis', at, left: node, right: this.#expression() };
    } else if (this.#accept('?')) {
      const ifTrue = this.#expression();
      this.#expect(':');
      node = { kind: 'ternary', at, test: node, ifTrue, ifFalse: this.#expression() };
    }
    this.#depth--;
    return node;
  }

  #logical(kind: 'and' | 'or', symbol: string, operand: () => Node): Node {
    let left = operand();
    for (let { at } = this.#peek(); this.#accept(symbol); { at } = this.#peek()) left = { kind, at, left, right: operand() };
    return left;
  }

  #comparison(): Node {
    const product = (): Node => this.#binary(['*', '/', '%'], () => this.#binary(['^'], () => this.#unary(), false));
    const sum = (): Node => this.#binary(['+', '-'], product);
    return this.#binary(['==', '!=', '<', '<=', '>', '>=', 'matches', 'between'], sum, false);
  }

  #binary(operators: readonly Operator[], operand: () => Node, repeats = true): Node {
    let left = operand();
    do {
      const { at } = this.#peek();
      const operator = operators.find((each) => this.#accept(each));
      if (!operator) break;
      left = { kind: 'binary', at, operator, left, right: operand() };
    } while (repeats);
    return left;
  }

  #unary(): Node {
    const { at } = this.#peek();
    if (this.#accept('!')) return { kind: 'not', at, operand: this.#unary() };
    if (this.#accept('-')) return { kind: 'negate', at, operand: this.#unary() };
    if (this.#accept('+')) return { kind: 'negate', at, operand: { kind: 'negate', at, operand: this.#unary() } };
    let node = this.#primary();
    for (let next = this.#suffix(node); next; next = this.#suffix(node)) node = next;
    return node;
  }

  #suffix(target: Node): Node | null {
    const safe = this.#accept('?.');
    const dotted = safe || this.#accept('.');
    const { at } = this.#peek();
    if ((safe || !dotted) && this.#accept('[')) return { kind: 'index', at, target, safe, key: this.#enclosed(']') };
    if (!dotted) return null;
    const selector = SELECTORS.find((each) => this.#accept(each)) as Selector | undefined;
    return selector ? { kind: 'select', at, target, safe, selector, body: this.#enclosed(']') } : this.#member(target, safe);
  }

  #primary(): Node {
    const { kind, text, at } = this.#peek();
    if (this.#accept('(')) return this.#enclosed(')');
    if (this.#accept('{')) return { kind: 'list', at, items: this.#list('}') };
    if (this.#accept('#')) return { kind: 'variable', at, name: this.#name() };
    if (this.#accept('@')) return { kind: 'bean', at, name: this.#peek().kind === 'string' ? this.#next().text : this.#name() };
    if (kind === 'string') return { kind: 'literal', at, value: this.#next().text };
    if (kind === 'number') return numberLiteral(this.#next());
    if (kind !== 'name') return this.#unexpected('a value');
    if (LITERALS.has(text.toLowerCase())) return { kind: 'literal', at, value: LITERALS.get(this.#next().text.toLowerCase()) };
    const following = this.#tokens[this.#index + 1] as Token;
    if ((text === 'T' && following.text === '(') || (text.toLowerCase() === 'new' && following.kind === 'name')) {
      this.#fail('An expression cannot name classes; put the logic in a bean, and call it as @bean.method(...)');
    }
    return this.#member(null, false);
  }

  #member(target: Node | null, safe: boolean): Node {
    const { at } = this.#peek();
    const name = this.#name();
    if (isForbiddenName(name)) this.#fail(`An expression cannot use "${name}"`, -1);
    if (this.#accept('(')) return { kind: 'call', at, target, name, safe, args: this.#list(')') };
    return { kind: 'property', at, target, name, safe };
  }

  #list(closer: string): Node[] {
    const items: Node[] = [];
    if (this.#accept(closer)) return items;
    do items.push(this.#expression());
    while (this.#accept(','));
    this.#expect(closer);
    return items;
  }

  #enclosed(closer: string): Node {
    const node = this.#expression();
    this.#expect(closer);
    return node;
  }

  #name(): string {
    return this.#peek().kind === 'name' ? this.#next().text : this.#unexpected('a name');
  }

  #peek(): Token {
    return this.#tokens[this.#index] as Token;
  }

  #next(): Token {
    return this.#tokens[this.#index++] as Token;
  }

  /** Takes the next token if it is that symbol, or a word for it in any case. */
  #accept(symbol: string): boolean {
    const { kind, text } = this.#peek();
    const word = text.toLowerCase();
    if (kind === 'symbol' ? text !== symbol : kind !== 'name' || (WORDS.get(word) ?? word) !== symbol) return false;
    // Each operator can deepen the tree, which is walked by recursion.
    if (!'(),]}'.includes(symbol) && ++this.#operators > MAX_OPERATORS)
      this.#fail(`An expression may have ${MAX_OPERATORS} operators at most`);
    this.#index++;
    return true;
  }

  #expect(symbol: string): void {
    if (!this.#accept(symbol)) this.#unexpected(`"${symbol}"`);
  }

  #unexpected(wanted: string): never {
    const { kind, text } = this.#peek();
    return this.#fail(`Expected ${wanted}, but found ${kind === 'end' ? 'the end' : `"${text}"`}`);
  }

  #fail(problem: string, offset = 0): never {
    throw new ParseException(this.#source, (this.#tokens[this.#index + offset] as Token).at, problem);
  }
}

function numberLiteral({ text, at }: Token): Node {
  const hexadecimal = /^0x/i.test(text);
  const value = Number(text.replace(hexadecimal ? /l$/i : /[lfd]$/i, ''));
  return { kind: 'literal', at, value, fractional: !hexadecimal && /[.efd]/i.test(text) };
}
