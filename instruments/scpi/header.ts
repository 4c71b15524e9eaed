/** The numeric suffixes of a matching header, in order, or undefined if it does not match. */
type HeaderMatcher = (header: string) => number[] | undefined;

const DEFAULT_SUFFIX = 1;

/**
 * Compiles a header as manuals print it, such as `[SOURce#]:VOLTage[:LEVel]?`. Capitals are the short form,
 * brackets mark an optional node, and `#` a numeric suffix.
 */
export function headerMatcher(pattern: string): HeaderMatcher {
  const nodes = [...pattern.matchAll(/(\[?):?([*A-Za-z]+)(#?)/g)].map(([, optional, mnemonic = '', suffix]) => {
    const forms = formsOf(mnemonic).join('|').replaceAll('*', '\\*');
    return `(?::(?:${forms})${suffix ? '(\\d+)?' : ''})${optional ? '?' : ''}`;
  });
  const expression = new RegExp(`^${nodes.join('')}${pattern.endsWith('?') ? '\\?' : ''}$`, 'i');
  return (header) =>
    expression
      .exec(header.startsWith(':') ? header : `:${header}`)
      ?.slice(1)
      .map((digits: string | undefined) => Number(digits ?? DEFAULT_SUFFIX));
}

/** Whether `text` is the short or the long form of a mnemonic such as `PULSe`. Nothing between them counts. */
export function isFormOf(mnemonic: string, text: string): boolean {
  return formsOf(mnemonic).includes(text.toUpperCase());
}

export function shortFormOf(mnemonic: string): string {
  return mnemonic.replace(/[a-z]/g, '');
}

function formsOf(mnemonic: string): string[] {
  return [shortFormOf(mnemonic), mnemonic.toUpperCase()];
}
