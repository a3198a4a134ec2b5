import type { Sense } from './model.js';

export type Section = 'minimize' | 'maximize' | 'rows' | 'bounds' | 'integers' | 'binaries' | 'foreign' | 'end';

const KEYWORDS: readonly (readonly [Section, string])[] = [
  ['foreign', 'general constraints?|gencons|semi-continuous|semis?|sos[12]?|pwl(?:obj)?|scenario'],
  ['minimize', 'min(?:imi[sz]e|imum)?'],
  ['maximize', 'max(?:imi[sz]e|imum)?'],
  ['rows', 'subject\\s+to|such\\s+that|s\\.t\\.|st\\.?|lazy\\s+constraints|user\\s+cuts'],
  ['bounds', 'bounds?'],
  ['integers', 'gen(?:erals?)?|int(?:egers?)?'],
  ['binaries', 'bin(?:ary|aries)?'],
  ['end', 'end'],
];

/** A keyword that is followed by a colon and more is the name of a row. */
const KEYWORD = new RegExp(
  `^\\s*(?:${KEYWORDS.map(([, words]) => `(${words})`).join('|')})(?:\\s*:?\\s*$|\\s+(?![\\s:]))`,
  'i',
);

/** The keyword that a line starts with, and the rest of the line. */
export function keywordOf(text: string): { section: Section; word: string; rest: string } | undefined {
  const match = KEYWORD.exec(text);
  if (!match) return undefined;
  const group = match.findIndex((word, index) => index > 0 && word !== undefined);
  return { section: KEYWORDS[group - 1][0], word: match[group], rest: text.slice(match[0].length) };
}

export type Token =
  | { readonly kind: 'label' | 'name' | 'sign' | 'other'; readonly text: string }
  | { readonly kind: 'number'; readonly text: string; readonly value: number }
  | { readonly kind: 'sense'; readonly text: string; readonly sense: Sense };

const LABEL = /([^\s:<>=+]{1,255})\s*:/;
const NUMBER = /((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)/;
const SENSE = /(<=|=<|>=|=>|==|[<>=])/;
const SIGN = /(\+|-(?!>))/;
/** Gurobi writes indices in square brackets, with anything inside. A bracket that starts a word opens a square. */
const NAME = /([^\s:<>=+*^[\]-](?:\[[^\s\]]{0,255}\]|[^\s:<>=+*^-]){0,65536})/;
const OTHER = /(->|\S)/;
const TOKEN = [LABEL, NUMBER, SENSE, SIGN, NAME, OTHER].map(({ source }) => source).join('|');
const TOKENS = new RegExp(TOKEN, 'g');

/** The tokens of a line that holds no comment. */
export function* tokensOf(line: string): Generator<Token, void, void> {
  for (let at = 0; ; ) {
    TOKENS.lastIndex = at;
    const match = TOKENS.exec(line);
    if (!match) return;
    at = TOKENS.lastIndex;
    const { 0: text, 1: label, 2: number, 3: sense, 4: sign, 5: name } = match;
    if (label) yield { kind: 'label', text: label };
    else if (number) yield { kind: 'number', text, value: Number(text) };
    else if (sense) yield { kind: 'sense', text, sense: text.includes('<') ? '<=' : text.includes('>') ? '>=' : '=' };
    else yield { kind: sign ? 'sign' : name ? 'name' : 'other', text };
  }
}
