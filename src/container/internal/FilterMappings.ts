import type { DispatcherType } from '../../servlet/DispatcherType.js';
import type { Filter } from '../../servlet/Filter.js';
import { matchesUrlPattern } from '../../servlet/internal/urlPatterns.js';
import type { RegisteredFilter } from './RegisteredFilter.js';
import type { RegisteredServlet } from './RegisteredServlet.js';

interface Mapping {
  readonly filter: RegisteredFilter;
  readonly types: readonly DispatcherType[];
  readonly urlPatterns: readonly string[];
  readonly servletNames: readonly string[];
}

/** The filters of one dispatch, in order. */
export interface Chain {
  readonly registered: readonly RegisteredFilter[];
  readonly filters: readonly Filter[];
}

/** What is known ahead for one dispatcher type. */
interface Table {
  readonly mappings: readonly Mapping[];
  /** The patterns that some paths match, and others do not. */
  readonly selective: readonly string[];
  /** By servlet, and then by which of those patterns match: the configuration bounds it, not the clients. */
  readonly chains: Map<RegisteredServlet, Map<string, Chain>>;
}

/** Which filters a dispatch passes: those mapped by pattern, then those mapped by servlet name, each once. */
export class FilterMappings {
  readonly #before: Mapping[] = [];
  readonly #after: Mapping[] = [];
  #tables: Table[] = [];

  add(mapping: Mapping, isMatchAfter: boolean): void {
    (isMatchAfter ? this.#after : this.#before).push(mapping);
    this.#tables = [];
  }

  /** The path is null for a named dispatcher. */
  chainFor(type: DispatcherType, servlet: RegisteredServlet, path: string | null): Chain {
    const table = (this.#tables[type.ordinal()] ??= this.#tableFor(type));
    let key = path === null ? 'named' : '';
    if (path !== null) for (const pattern of table.selective) key += matchesUrlPattern(pattern, path) ? '1' : '0';
    let chains = table.chains.get(servlet);
    if (!chains) table.chains.set(servlet, (chains = new Map<string, Chain>()));
    let chain = chains.get(key);
    if (!chain) chains.set(key, (chain = buildChain(table.mappings, servlet.getName(), path)));
    return chain;
  }

  #tableFor(type: DispatcherType): Table {
    const mappings = [...this.#before, ...this.#after].filter(({ types }) => types.includes(type));
    const patterns = new Set(mappings.flatMap(({ urlPatterns }) => urlPatterns));
    return { mappings, selective: [...patterns].filter((pattern) => pattern !== '/*' && pattern !== '*'), chains: new Map() };
  }
}

function buildChain(mappings: readonly Mapping[], servletName: string, path: string | null): Chain {
  const byPath = mappings.filter(({ urlPatterns }) => path !== null && urlPatterns.some((each) => matchesUrlPattern(each, path)));
  const byName = mappings.filter(({ servletNames }) => servletNames.includes(servletName) || servletNames.includes('*'));
  const registered = [...new Set([...byPath, ...byName].map(({ filter }) => filter))];
  return { registered, filters: registered.map(({ instance }) => instance) };
}
