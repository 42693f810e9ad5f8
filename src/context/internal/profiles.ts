import { Assert } from '../../lang/Assert.js';

const MAX_TOKENS = 1000;

/** Evaluates an expression such as `prod & !(eu | us)`. As in Spring, `&` and `|` do not mix without parentheses. */
export function matchesProfileExpression(expression: string, isActive: (profile: string) => boolean): boolean {
  const tokens = expression
    .split(/([()&|!])/)
    .map((token) => token.trim())
    .filter(Boolean);
  const check = (holds: boolean): void =>
    Assert.isTrue(holds, `"${expression.slice(0, 200)}" is not a profile expression. Write it like "a & !(b | c)".`);
  check(tokens.length <= MAX_TOKENS);

  function operand(): boolean {
    const token = tokens.shift() ?? ')';
    if (token === '!') return !operand();
    check(![')', '&', '|'].includes(token));
    if (token !== '(') return isActive(token);
    const value = series();
    check(tokens.shift() === ')');
    return value;
  }

  function series(): boolean {
    const values = [operand()];
    const operator = tokens[0] === '&' ? '&' : '|';
    while (tokens[0] === operator) {
      tokens.shift();
      values.push(operand());
    }
    return operator === '&' ? values.every(Boolean) : values.some(Boolean);
  }

  const result = series();
  check(tokens.length === 0);
  return result;
}
