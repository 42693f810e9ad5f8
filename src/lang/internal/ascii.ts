// Protocol tokens fold as ASCII only: the Kelvin sign must not become "k".

const NOT_ASCII = /[\u0080-\uffff]/;

export function lowerAscii(text: string): string {
  return NOT_ASCII.test(text) ? text.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : text.toLowerCase();
}

export function upperAscii(text: string): string {
  return NOT_ASCII.test(text) ? text.replace(/[a-z]+/g, (run) => run.toUpperCase()) : text.toUpperCase();
}

export function equalsIgnoreAsciiCase(left: string | null, right: string | null): boolean {
  return left === right || (left !== null && left.length === right?.length && lowerAscii(left) === lowerAscii(right));
}
