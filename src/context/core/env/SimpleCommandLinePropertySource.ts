import { Assert } from '../../../lang/Assert.js';
import { MapPropertySource } from './MapPropertySource.js';

/** Arguments of the form `--name=value`. A repeated one becomes a list; others are found under `nonOptionArgs`. */
export class SimpleCommandLinePropertySource extends MapPropertySource {
  static readonly COMMAND_LINE_PROPERTY_SOURCE_NAME: string = 'commandLineArgs';

  readonly #options: ReadonlyMap<string, string[]>;
  readonly #others: readonly string[];

  constructor(...args: string[]) {
    const options = new Map<string, string[]>();
    const others: string[] = [];
    let ended = false;
    for (const arg of args) {
      if (ended || !arg.startsWith('--')) others.push(arg);
      else if (arg === '--') ended = true;
      else {
        const [name = '', ...value] = arg.slice(2).split('=');
        Assert.hasText(name, 'An argument starts with "--=". Write --name=value.');
        options.set(name, [...(options.get(name) ?? []), ...(value.length > 0 ? [value.join('=')] : [])]);
      }
    }
    const all = [...options, ...(others.length > 0 ? [['nonOptionArgs', others] as const] : [])];
    super(
      SimpleCommandLinePropertySource.COMMAND_LINE_PROPERTY_SOURCE_NAME,
      new Map(all.map(([name, values]) => [name, values.join(',')])),
    );
    this.#options = options;
    this.#others = others;
  }

  getOptionNames(): string[] {
    return [...this.#options.keys()];
  }

  /** Null when the option is absent, and empty when it has no value. */
  getOptionValues(name: string): string[] | null {
    return this.#options.get(name)?.slice() ?? null;
  }

  getNonOptionArgs(): string[] {
    return [...this.#others];
  }
}
