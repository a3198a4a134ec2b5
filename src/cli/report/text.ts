import { printable } from '../../formats/words.js';
import type { Name } from '../../shared/problem.js';

const LONGEST_LABEL = 80;
const LONGEST_IN_ROW = 20;

/** A user's name, cut to a length that keeps the page small. */
export function label(name: Name, longest = LONGEST_LABEL): string {
  const text = printable(String(name));
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

/** Markup that is ready for the page. Only `html` makes it, so no text gets there without being escaped. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

/** What a template may hold. False and undefined leave nothing, so that a part can follow a condition. */
type Part = Markup | string | number | false | undefined | readonly Part[];

export function html(literals: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(literals.reduce((source, literal, i) => source + sourceOf(parts[i - 1]) + literal));
}

function sourceOf(part: Part): string {
  if (part instanceof Markup) return part.source;
  if (Array.isArray(part)) return part.map(sourceOf).join('');
  if (part === false || part === undefined) return '';
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON that no text inside it can turn into the end of a script element. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

export function figure(value: number, digits = 12): string {
  return value.toLocaleString('en-US', Number.isInteger(value) ? {} : { maximumSignificantDigits: digits });
}

/** The heading of a row. The table may cut it short, so pointing at it shows the rest. */
export function rowName(name: Name): Markup {
  const text = label(name);
  return html`<th title="${text.length > LONGEST_IN_ROW && text}">${text}</th>`;
}

/** A width for a bar, in percent. */
export function barWidth(part: number, whole: number): number {
  return whole > 0 ? Math.round((100 * part) / whole) : 0;
}

/** The first few of many things by name, and how many more there are. */
export function firstNames<T>(items: ArrayLike<T>, nameOf: (item: T) => Name, most: number, longest?: number): string {
  const names = Array.from({ length: Math.min(most, items.length) }, (_, i) => label(nameOf(items[i]), longest));
  return names.join(', ') + (items.length > most ? ` and ${figure(items.length - most)} more` : '');
}
