/** Guesses the code page of text that is not UTF-8, by which one makes common characters of its bytes. */

/** The share of the bytes from 0x80 up that a code page explains. The text has a character for each byte. */
type Score = (bytes: string) => number;

/** A Western word has an accented letter or two among plain ones. Quotes, dashes and signs stand alone. */
const WESTERN =
  /(?<=[a-z])[\xc0-\xff\x8a\x9a\x9c\x9e\x92]{1,2}(?![\x80-\xff])|(?<![\x80-\xff])[\xc0-\xff\x8a\x8e]{1,2}(?=[a-z])|(?<![\x80-\xff])[\x80\x85\x91-\x97\xa0\xa3\xa5\xa7\xa9\xab\xae\xb0\xb2\xb5\xb7\xba\xbb\xd7\xe0\xe9\xe8](?![\x80-\xff])/gi;
/** A Cyrillic word has no Latin letters, and is in lower case after its first letter or in upper case throughout. */
const CYRILLIC =
  /(?<![A-Za-z\x80-\xff])(?:[\xc0-\xdf\xa8\xaa\xaf\xb2]?[\xe0-\xff\xb8\xb3\xba\xbf]+|[\xc0-\xdf\xa8\xaa\xaf\xb2]+|\xb9)(?![A-Za-z\x80-\xff])/g;

function highBytes(text: string): number {
  return text.length - text.replace(/[\x80-\xff]/g, '').length;
}

function shareOf(pattern: RegExp): Score {
  return (bytes) => highBytes((bytes.match(pattern) ?? []).join('')) / highBytes(bytes);
}

/** The common characters of a double-byte code page are its punctuation, its syllables and its first level of ideographs. */
function doubleByte(label: string, character: RegExp, common: RegExp): Score {
  return (bytes) => {
    try {
      new TextDecoder(label, { fatal: true }).decode(Buffer.from(bytes, 'latin1'), { stream: true });
    } catch {
      return 0;
    }
    const characters = bytes.match(character) ?? [];
    return characters.filter((pair) => common.test(pair)).length / characters.length;
  };
}

/** The first wins a tie. */
const CODE_PAGES: readonly (readonly [string, Score])[] = [
  ['Windows-1252', shareOf(WESTERN)],
  ['Windows-1251', shareOf(CYRILLIC)],
  ['Shift-JIS', doubleByte('shift_jis', /[\x81-\x9f\xe0-\xfc][\s\S]|[\x80-\xff]/g, /^[\x81-\x83\x88-\x98]./s)],
  ['GBK', doubleByte('gbk', /[\x80-\xff][\s\S]?/g, /^[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/)],
  ['Big5', doubleByte('big5', /[\x80-\xff][\s\S]?/g, /^[\xa1-\xc6]./s)],
];

export function guessCodePage(sample: Buffer): string {
  const bytes = sample.toString('latin1');
  const scores = CODE_PAGES.map(([, score]) => score(bytes));
  const best = Math.max(...scores);
  // Polish or Czech text fits none of them well, and is least garbled as Western text.
  return best < 0.7 || scores[0] >= 0.9 * best ? CODE_PAGES[0][0] : CODE_PAGES[scores.indexOf(best)][0];
}
