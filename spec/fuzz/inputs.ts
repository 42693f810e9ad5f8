// Inputs for the fuzzer: well-formed samples, damaged at random.

export type Random = (below: number) => number;

/** A small linear congruential generator, so that a seed gives the same inputs again. */
export function randomFrom(seed: number): Random {
  let state = seed >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export const pick = <T>(random: Random, items: readonly T[]): T => items[random(items.length)];

const PIECES = [
  ...' \t\r\n\0\x7f\x80\xff\u2028\ufeff\ud800"\'`\\/.,;:=&%+-*?#@!$^|~_(){}[]<>01a😀İ',
  ...'%00 %2f %2e %25 %ff %c3 %0a .. ** ${ #{ {* /* */ -- $$ <!-- ]]> &#0; &x; \\u \\Q (? -1 1e999 NaN null true {} [] ""'.split(
    ' ',
  ),
  ...['__proto__', 'constructor', 'toString', '99999999999999999999', '2147483648', ';q=', ';charset=', '\r\n'],
];

/** One of the samples with a few changes. One in twelve has a part repeated, up to `longest` characters, to find slow paths. */
export function damaged(random: Random, samples: readonly string[], longest: number): string {
  let text = pick(random, samples);
  const partOf = (source: string) => source.slice(random(source.length)).slice(0, 1 + random(12));
  for (let changes = 1 + random(3); changes > 0; changes--) {
    const at = random(text.length + 1);
    const added = pick(random, [pick(random, PIECES), pick(random, PIECES), partOf(pick(random, samples)), '']);
    text = text.slice(0, at) + added + text.slice(at + pick(random, [0, 0, 1, random(8), random(40)]));
  }
  if (random(12) > 0) return text;
  const at = random(text.length + 1);
  const unit = pick(random, [pick(random, PIECES), pick(random, PIECES) + pick(random, PIECES), partOf(text) || ' ']);
  return text.slice(0, at) + unit.repeat(Math.max(0, longest - text.length) / unit.length) + text.slice(at);
}

/** JSON with one value, at any depth, replaced by one of another type. Text that is no JSON is given back. */
export function retyped(random: Random, text: string): string {
  const values = [...text.matchAll(/(?<=[:[,])(?:"[^"]*"|[\w.-]+|\[[^[\]]*\]|\{[^{}]*\})(?=[,}\]])/g)];
  if (values.length === 0) return text;
  const { 0: old, index } = pick(random, values);
  const other = pick(random, ['null', '[]', '{}', '""', '-1', '1e308', 'true', '[null]', '{"toString":1}', '"\\n\\u0100"']);
  return text.slice(0, index) + other + text.slice(index + old.length);
}
