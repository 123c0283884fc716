import { quoteText } from '../../../core/errors';
import type { TextReader } from '../../../io/text-reader';
import type { ParserContext } from './context';

/** Filters features by the keys listed in `-p`, and warns about keys that never occur, which are probably misspelt. */
export class FeatureKeyFilter {
  private readonly requestedKeys?: string[];
  private readonly seenKeys = new Set<string>();

  constructor(private readonly context: ParserContext) {
    this.requestedKeys = context.option?.split(',').map((key) => key.trim());
  }

  acceptKey(key: string): boolean {
    if (this.requestedKeys) this.seenKeys.add(key);
    return !this.requestedKeys || this.requestedKeys.includes(key);
  }

  reportMissingKeys({ name }: TextReader): void {
    for (const key of this.requestedKeys?.filter((requestedKey) => !this.seenKeys.has(requestedKey)) ?? []) {
      const availableKeys = [...this.seenKeys].slice(0, 12).join(', ') || 'none';
      this.context.warn(`${name} has no feature of the type ${quoteText(key)}; it has ${availableKeys}`);
    }
  }
}
