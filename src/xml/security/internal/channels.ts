// <intercept-url>: over which channel a request may come.
import type { ConfigAttribute } from '../../../legacy/security/access/ConfigAttribute.js';
import { SecurityConfig } from '../../../legacy/security/access/SecurityConfig.js';
import { ChannelDecisionManagerImpl } from '../../../legacy/security/web/access/channel/ChannelDecisionManagerImpl.js';
import { ChannelProcessingFilter } from '../../../legacy/security/web/access/channel/ChannelProcessingFilter.js';
import { InsecureChannelProcessor } from '../../../legacy/security/web/access/channel/InsecureChannelProcessor.js';
import { RetryWithHttpEntryPoint } from '../../../legacy/security/web/access/channel/RetryWithHttpEntryPoint.js';
import { RetryWithHttpsEntryPoint } from '../../../legacy/security/web/access/channel/RetryWithHttpsEntryPoint.js';
import { SecureChannelProcessor } from '../../../legacy/security/web/access/channel/SecureChannelProcessor.js';
import { DefaultFilterInvocationSecurityMetadataSource } from '../../../legacy/security/web/access/intercept/DefaultFilterInvocationSecurityMetadataSource.js';
import type { PortMapper } from '../../../security/web/PortMapper.js';
import type { Filter } from '../../../servlet/Filter.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import type { HttpElement } from './HttpElement.js';
import { rulesWith } from './interceptUrls.js';

const CHANNELS = new Map(
  Object.entries({ https: 'REQUIRES_SECURE_CHANNEL', http: 'REQUIRES_INSECURE_CHANNEL', any: 'ANY_CHANNEL' }),
);

export function channelFilter({ element, context, references }: HttpElement, ports: PortMapper): Filter | null {
  const rules = rulesWith('requires-channel', context, references, element);
  if (rules.length === 0) return null;
  const pairs = [
    [new SecureChannelProcessor(), new RetryWithHttpsEntryPoint()],
    [new InsecureChannelProcessor(), new RetryWithHttpEntryPoint()],
  ] as const;
  for (const [processor, entryPoint] of pairs) {
    entryPoint.setPortMapper(ports);
    processor.setEntryPoint(entryPoint);
  }
  const manager = new ChannelDecisionManagerImpl();
  manager.setChannelProcessors(pairs.map(([processor]) => processor));
  const channelOf = (rule: XmlElement): ConfigAttribute[] =>
    SecurityConfig.createList(CHANNELS.get(rule.require('requires-channel')) ?? '');
  const filter = new ChannelProcessingFilter();
  filter.setChannelDecisionManager(manager);
  filter.setSecurityMetadataSource(
    new DefaultFilterInvocationSecurityMetadataSource(rules.map(([matcher, rule]) => [matcher, channelOf(rule)])),
  );
  return filter;
}
