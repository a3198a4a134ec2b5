/** How names and numbers are read from text, and shown in messages. */

const SHOWN_LENGTH = 60;
const SHOWN_NAMES = 12;
const SOME_NAMES = 5;

/** Control characters, line separators, and the marks that reorder the text around them. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Writes out as JSON escapes whatever in a user's text a terminal would obey instead of show. */
export function printable(text: string): string {
  return text.replace(
    UNSAFE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Text from a file, fit for a message: quoted, short, and with nothing that a terminal would obey. */
export function quote(text: string | number): string {
  if (typeof text === 'number') return String(text);
  const short = text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
  return printable(JSON.stringify(short));
}

export function quoteAll(names: readonly string[]): string {
  const more = names.length > SHOWN_NAMES ? ` and ${names.length - SHOWN_NAMES} more` : '';
  return names.slice(0, SHOWN_NAMES).map(quote).join(', ') + more;
}

/** The first few of some names, for a warning. */
export function quoteSome(names: readonly (string | number)[]): string {
  const more = names.length > SOME_NAMES ? ` and ${names.length - SOME_NAMES} more` : '';
  return names.slice(0, SOME_NAMES).map(quote).join(', ') + more;
}

/** "1 set", "1,000 sets". It avoids Intl, which takes longer to load than a small problem takes to read. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The value of a decimal number, or NaN. Unlike `Number`, it takes no blank, hexadecimal or "Infinity". */
export function parseDecimal(text: string): number {
  return DECIMAL.test(text) ? Number(text) : Number.NaN;
}

/** Text as the number or the truth value that it spells. "007" stays text, since it is not the name "7". */
export function scalarOf(text: string): string | number | boolean {
  if (/^(true|false)$/i.test(text)) return text.length === 4;
  const value = parseDecimal(text);
  return Number.isFinite(value) && (String(value) === text || /^[01]\.0+$/.test(text)) ? value : text;
}
