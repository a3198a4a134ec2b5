import { printable } from '../../formats/words.js';
import type { Name } from '../../shared/problem.js';

const LONGEST_LABEL = 80;

/** A user's name, cut to a length that keeps the page small. */
export function label(name: Name): string {
  const text = String(name);
  return printable(text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text);
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** JSON that no text inside it can turn into the end of a script element. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}
