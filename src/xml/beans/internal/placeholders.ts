import { MapPropertySource } from '../../../context/core/env/MapPropertySource.js';
import { convertValue } from '../../../context/internal/conversion.js';
import { readProperties } from '../../../context/internal/propertyFiles.js';
import { resourcesAt } from '../../../context/internal/resourcePatterns.js';
import { Assert } from '../../../lang/Assert.js';
import { type XmlElement, splitList } from '../../internal/XmlElement.js';
import { nearest, quoted } from '../../internal/nearest.js';
import type { BeanFiles } from './BeanFiles.js';

const CONFIGURER = /^org\.springframework\.[\w.]+\.Property(Sources)?PlaceholderConfigurer$/;
const SETTINGS = new Map(
  Object.entries({
    location: 'location',
    locations: 'location',
    fileEncoding: 'file-encoding',
    ignoreResourceNotFound: 'ignore-resource-not-found',
    ignoreUnresolvablePlaceholders: 'ignore-unresolvable',
    localOverride: 'local-override',
    systemPropertiesModeName: 'system-properties-mode',
    searchSystemEnvironment: '',
    order: 'order',
    properties: '',
  }),
);

export const declaresPlaceholders = (element: XmlElement): boolean =>
  element.tag === 'context:property-placeholder' || (element.tag === 'bean' && CONFIGURER.test(element.get('class') ?? ''));

/** A later file wins. */
export function readPropertyFiles(
  { context }: BeanFiles,
  locations: string[],
  optional: boolean,
  charset?: string,
): Map<string, string> {
  const resources = locations.flatMap((location) => resourcesAt(location, (each) => context.getResource(each)));
  const present = resources.filter((resource) => !optional || resource.exists());
  return new Map(present.flatMap((resource) => readProperties(resource, charset).flatMap((document) => [...document])));
}

/** A configurer bean's properties, under the names of `<context:property-placeholder>`'s attributes. */
function settingsOf(element: XmlElement): Map<string, string> {
  const attributes = [...element.attributes].map(([name, { value }]) => [name, value] as const);
  if (element.tag !== 'bean') return new Map(attributes);
  const textOf = (property: XmlElement): string => {
    const parts = property.descendants();
    if (parts.some((each) => each.get('ref') ?? ['ref', 'bean'].includes(each.name)))
      throw property.fault('A placeholder configurer is read before any bean exists, so it takes only values.');
    return parts.map((each) => each.raw('value') ?? each.text).join(' ');
  };
  const given = [
    ...attributes.filter(([name]) => name.startsWith('p:')).map(([name, value]) => [name.slice(2), value] as const),
    ...element.all('property').map((property) => [property.require('name'), textOf(property)] as const),
  ];
  return new Map(
    given.map(([name, value]) => {
      Assert.isTrue(
        SETTINGS.has(name),
        `The configurer's property ${quoted(name)} is not supported.${nearest(name, SETTINGS.keys())}`,
      );
      return [SETTINGS.get(name) ?? '', value.trim()];
    }),
  );
}

/** Adds the files of each declaration to the environment. Among declarations, the first by order wins. */
export function addPlaceholderSources(files: BeanFiles, elements: readonly XmlElement[]): void {
  const environment = files.context.getEnvironment();
  const sources = environment.getPropertySources();
  const declared = elements.map((element) => ({ element, settings: element.blame(() => settingsOf(element)) }));
  const order = ({ settings }: (typeof declared)[number]): number => Number(settings.get('order') ?? Number.MAX_SAFE_INTEGER);
  let lastInFront: string | null = null;
  for (const { element, settings } of declared.sort((left, right) => order(left) - order(right))) {
    element.blame(() => {
      const flag = (name: string): boolean => convertValue(settings.get(name), Boolean) === true;
      const optional = flag('ignore-resource-not-found');
      const text = settings.get('location') ?? '';
      const locations = splitList(
        optional ? environment.resolvePlaceholders(text) : environment.resolveRequiredPlaceholders(text),
      );
      const read = readPropertyFiles(files, locations, optional, settings.get('file-encoding'));
      const own = element
        .descendants()
        .flatMap((each) => (each.name === 'prop' ? [[each.require('key'), each.text.trim()] as const] : []));
      const name = `${element.place} (${[...sources].length})`;
      const source = new MapPropertySource(name, new Map(flag('local-override') ? [...read, ...own] : [...own, ...read]));
      const isOld = element.get('class')?.endsWith('.PropertyPlaceholderConfigurer');
      const mode = settings.get('system-properties-mode') ?? (isOld ? 'FALLBACK' : '');
      if (!/FALLBACK|NEVER/.test(mode) && (isOld || !flag('local-override'))) return sources.addLast(source);
      if (lastInFront === null) sources.addFirst(source);
      else sources.addAfter(lastInFront, source);
      lastInFront = name;
    });
  }
}

/** Fills in the placeholders of an element and of all below it. One that has no value is always an error. */
export function fillPlaceholders({ context }: BeanFiles, root: XmlElement): void {
  const fill = (text: string): string => {
    const start = text.indexOf('#{');
    Assert.isTrue(
      start < 0 || !text.includes('}', start),
      '#{...} expressions are not supported. Use ${...}, a reference or <util:constant>.',
    );
    return context.getEnvironment().resolveRequiredPlaceholders(text);
  };
  for (const element of root.descendants()) {
    if (element.name !== 'description') element.text = element.blame(() => fill(element.text));
    for (const [name, attribute] of element.attributes) attribute.value = element.blame(() => fill(attribute.value), name);
  }
}
