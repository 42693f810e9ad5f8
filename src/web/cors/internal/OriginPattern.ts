const PORT_LIST = /:\[(\*|\d+(?:,\d+)*)\]$/;

/** An origin in which `*` is any text, and which may end in a list of ports: `:[8080,8081]` or `:[*]`. */
export class OriginPattern {
  readonly text: string;
  readonly #pieces: string[];
  readonly #ports: string[] | null;

  constructor(text: string) {
    const list = PORT_LIST.exec(text);
    this.text = text;
    this.#pieces = text.slice(0, list?.index).split('*');
    this.#ports = list?.[1]?.split(',') ?? null;
  }

  matches(origin: string): boolean {
    if (this.#ports === null) return this.#fits(origin);
    const anyPort = this.#ports[0] === '*';
    if (anyPort && this.#fits(origin)) return true;
    const colon = origin.lastIndexOf(':');
    const port = origin.slice(colon + 1);
    return colon >= 0 && (anyPort ? /^\d+$/.test(port) : this.#ports.includes(port)) && this.#fits(origin.slice(0, colon));
  }

  /** Takes each piece at its first place, which never needs undoing, so the time is linear. */
  #fits(origin: string): boolean {
    const [first = '', ...middle] = this.#pieces;
    const last = middle.pop();
    if (last === undefined) return origin === first;
    if (!origin.startsWith(first)) return false;
    let at = first.length;
    for (const piece of middle) {
      const found = origin.indexOf(piece, at);
      if (found < 0) return false;
      at = found + piece.length;
    }
    return origin.length - last.length >= at && origin.endsWith(last);
  }
}
