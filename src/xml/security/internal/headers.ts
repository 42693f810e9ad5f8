import { convertValue } from '../../../context/internal/conversion.js';
import type { Class } from '../../../lang/Class.js';
import type { Enum } from '../../../lang/Enum.js';
import { HeaderWriter } from '../../../security/web/header/HeaderWriter.js';
import { HeaderWriterFilter } from '../../../security/web/header/HeaderWriterFilter.js';
import { CacheControlHeadersWriter } from '../../../security/web/header/writers/CacheControlHeadersWriter.js';
import { ContentSecurityPolicyHeaderWriter } from '../../../security/web/header/writers/ContentSecurityPolicyHeaderWriter.js';
import {
  CrossOriginEmbedderPolicy,
  CrossOriginEmbedderPolicyHeaderWriter,
} from '../../../security/web/header/writers/CrossOriginEmbedderPolicyHeaderWriter.js';
import {
  CrossOriginOpenerPolicy,
  CrossOriginOpenerPolicyHeaderWriter,
} from '../../../security/web/header/writers/CrossOriginOpenerPolicyHeaderWriter.js';
import {
  CrossOriginResourcePolicy,
  CrossOriginResourcePolicyHeaderWriter,
} from '../../../security/web/header/writers/CrossOriginResourcePolicyHeaderWriter.js';
import { FeaturePolicyHeaderWriter } from '../../../security/web/header/writers/FeaturePolicyHeaderWriter.js';
import { HstsHeaderWriter } from '../../../security/web/header/writers/HstsHeaderWriter.js';
import { PermissionsPolicyHeaderWriter } from '../../../security/web/header/writers/PermissionsPolicyHeaderWriter.js';
import { ReferrerPolicy, ReferrerPolicyHeaderWriter } from '../../../security/web/header/writers/ReferrerPolicyHeaderWriter.js';
import { StaticHeadersWriter } from '../../../security/web/header/writers/StaticHeadersWriter.js';
import { XContentTypeOptionsHeaderWriter } from '../../../security/web/header/writers/XContentTypeOptionsHeaderWriter.js';
import { HeaderValue, XXssProtectionHeaderWriter } from '../../../security/web/header/writers/XXssProtectionHeaderWriter.js';
import {
  XFrameOptionsHeaderWriter,
  XFrameOptionsMode,
} from '../../../security/web/header/writers/frameoptions/XFrameOptionsHeaderWriter.js';
import { RequestMatcher } from '../../../security/web/util/matcher/RequestMatcher.js';
import { XmlElement } from '../../internal/XmlElement.js';
import type { HttpElement } from './HttpElement.js';
import type { References } from './References.js';

const DEFAULTS = ['cache-control', 'hsts', 'xss-protection', 'frame-options', 'content-type-options'];

function withPolicy<P extends Enum>(
  element: XmlElement,
  type: Class<P>,
  writer: HeaderWriter & { setPolicy(policy: P): void },
): HeaderWriter {
  element.with('policy', (policy) => writer.setPolicy(convertValue(policy, type) as P));
  return writer;
}

function xssProtection(element: XmlElement): HeaderWriter {
  const isOld = element.get('enabled') ?? element.get('block');
  const enabled = element.flag('block', true) ? '1; mode=block' : '1';
  const value = HeaderValue.from(element.get('header-value') ?? (isOld && element.flag('enabled', true) ? enabled : '0'));
  if (!value) throw element.fault('"header-value" must be 0, 1 or "1; mode=block".', 'header-value');
  const writer = new XXssProtectionHeaderWriter();
  writer.setHeaderValue(value);
  return writer;
}

function writerOf(element: XmlElement, references: References): HeaderWriter {
  switch (element.name) {
    case 'cache-control':
      return new CacheControlHeadersWriter();
    case 'content-type-options':
      return new XContentTypeOptionsHeaderWriter();
    case 'xss-protection':
      return xssProtection(element);
    case 'frame-options':
      return new XFrameOptionsHeaderWriter(XFrameOptionsMode.valueOf(element.get('policy') ?? 'DENY'));
    case 'hsts': {
      const writer = new HstsHeaderWriter(element.flag('include-subdomains', true));
      element.with('max-age-seconds', (seconds) => writer.setMaxAgeInSeconds(Number(seconds)));
      writer.setPreload(element.flag('preload'));
      references.with(element, 'request-matcher-ref', RequestMatcher, (matcher) => writer.setRequestMatcher(matcher));
      return writer;
    }
    case 'content-security-policy': {
      const writer = new ContentSecurityPolicyHeaderWriter(directives(element, 'policy-directives'));
      writer.setReportOnly(element.flag('report-only'));
      return writer;
    }
    case 'feature-policy':
      return new FeaturePolicyHeaderWriter(directives(element, 'policy-directives'));
    case 'permissions-policy':
      return new PermissionsPolicyHeaderWriter(directives(element, 'policy'));
    case 'referrer-policy':
      return withPolicy(element, ReferrerPolicy, new ReferrerPolicyHeaderWriter());
    case 'cross-origin-opener-policy':
      return withPolicy(element, CrossOriginOpenerPolicy, new CrossOriginOpenerPolicyHeaderWriter());
    case 'cross-origin-embedder-policy':
      return withPolicy(element, CrossOriginEmbedderPolicy, new CrossOriginEmbedderPolicyHeaderWriter());
    case 'cross-origin-resource-policy':
      return withPolicy(element, CrossOriginResourcePolicy, new CrossOriginResourcePolicyHeaderWriter());
    default:
      element.exclusive('ref', 'name');
      return (
        references.get(element, 'ref', HeaderWriter) ?? new StaticHeadersWriter(element.require('name'), element.require('value'))
      );
  }
}

const directives = (element: XmlElement, attribute: string): string => element.require(attribute).replace(/\s+/g, ' ');

/** The five default headers are written unless they are switched off, together or singly. */
export function configureHeaders({ element, http, references }: HttpElement): void {
  const headers = element.child('headers');
  const stated = headers?.children ?? [];
  if (headers?.flag('disabled')) {
    if (stated.length > 0)
      throw headers.fault('<headers disabled="true"> takes no children. Use defaults-disabled="true" instead.');
    return;
  }
  const implied = headers?.flag('defaults-disabled') ? [] : DEFAULTS.filter((name) => !headers?.child(name));
  const all = [...implied.map((name) => new XmlElement('security', name, element.file, element.line, element)), ...stated];
  // A default header is written before a <header> of the same name, which then leaves it as it is.
  const ordered = all.toSorted((left, right) => Number(left.name === 'header') - Number(right.name === 'header'));
  const writers = ordered.filter((each) => !each.flag('disabled')).map((each) => each.blame(() => writerOf(each, references)));
  // As in Spring, the filter keeps its position even with nothing to write.
  http.addFilter(new HeaderWriterFilter(writers.length > 0 ? writers : [() => undefined]));
}
