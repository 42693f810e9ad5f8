import { Assert } from '../../../lang/Assert.js';
import type { Lambda } from '../../../lang/Functions.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { InetAddressMatcher } from './InetAddressMatcher.js';
import { addressRange, isInternalAddress, requireAddress } from './internal/addressRanges.js';

const logger = LogFactory.getLog('vernal.security.util.matcher.InetAddressMatchers');

/** Makes address matchers. Null matches no range; text that is not an address is an IllegalArgumentException. */
export abstract class InetAddressMatchers {
  static builder(): InetAddressMatchers.Builder {
    return new InetAddressMatchers.Builder();
  }

  /** Starts from every address that is not internal. */
  static matchExternal(): InetAddressMatchers.Builder {
    return InetAddressMatchers.builder().matchAll((address) => address !== null && !isInternalAddress(requireAddress(address)));
  }

  /** Starts from the loopback, link-local and private addresses. */
  static matchInternal(): InetAddressMatchers.Builder {
    return InetAddressMatchers.builder().matchAll((address) => address !== null && isInternalAddress(requireAddress(address)));
  }

  /** One address, or a range in CIDR notation. */
  static fromIpAddress(ipAddress: string): InetAddressMatcher {
    const range = addressRange(ipAddress);
    return InetAddressMatcher.of((address) => address !== null && range(requireAddress(address)));
  }
}

function anyOf(addresses: Iterable<string>): (address: string | null) => boolean {
  const ranges = Array.from(addresses, (address) => InetAddressMatchers.fromIpAddress(address));
  Assert.notEmpty(ranges, 'The list needs at least one address or range');
  return (address) => ranges.some((range) => range.matches(address));
}

export namespace InetAddressMatchers {
  /** Collects conditions, all of which an address must meet. */
  export class Builder {
    readonly #matchers: InetAddressMatcher[] = [];
    #reportOnly = false;

    includeAddresses(addresses: Iterable<string>): this {
      return this.matchAll(anyOf(addresses));
    }

    excludeAddresses(addresses: Iterable<string>): this {
      const listed = anyOf(addresses);
      return this.matchAll((address) => !listed(address));
    }

    matchAll(...matchers: Lambda<InetAddressMatcher, 'matches'>[]): this {
      Assert.notEmpty(matchers, 'matchAll needs at least one matcher');
      this.#matchers.push(...matchers.map((matcher) => InetAddressMatcher.of(matcher)));
      return this;
    }

    /** Lets every address match, and only logs, at debug level, those that would not. */
    reportOnly(): this {
      this.#reportOnly = true;
      return this;
    }

    build(): InetAddressMatcher {
      const matchers = [...this.#matchers];
      const reportOnly = this.#reportOnly;
      return InetAddressMatcher.of((address) => {
        const unmet = matchers.findIndex((matcher) => !requireSync(matcher.matches(address), matcher, 'matches'));
        if (unmet >= 0) logger.debug(() => `The address ${JSON.stringify(address)} does not meet condition ${unmet + 1}`);
        return unmet < 0 || reportOnly;
      });
    }
  }
}
