export type Role = 'set' | 'sets' | 'element' | 'elements' | 'cost' | 'name';

/** A `name` column names whatever a line is about. */
const HEADINGS: readonly (readonly [Role, RegExp])[] = [
  ['set', /^(sub)?set(name|id|no|number|label)?$/],
  ['sets', /^((sub)?sets|coveredby)$/],
  ['element', /^(element|elem|item)(name|id|no|number|label)?$/],
  ['elements', /^(elements|elems|items|members|covers)$/],
  ['cost', /^(set|total)?(cost|weight|price)s?$/],
  ['name', /^(name|id|label)$/],
];

const LONGEST_HEADING = 40;

/** Headings are compared without regard to letter case, spaces, hyphens and underscores. */
export function plain(heading: string): string {
  return heading.toLowerCase().replace(/[\s_-]+/g, '');
}

/** What a heading says that its column holds. A unit in brackets, as in "Cost (EUR)", is passed over. */
export function roleOf(heading: string): Role | undefined {
  if (heading.length > LONGEST_HEADING) return undefined;
  const word = plain(heading).replace(/^#|[([].*[)\]]$|[:*]$/g, '');
  return HEADINGS.find(([, pattern]) => pattern.test(word))?.[0];
}

const USUAL_NOUNS =
  'test|testcase|requirement|line|branch|mutant|file|function|feature|facility|site|location|station|store|sensor|' +
  'customer|client|city|town|region|zone|area|crew|shift|duty|trip|flight|route|task|job|person|employee|worker|' +
  'student|course|skill|user|member|role|permission|supplier|vendor|product|part|group|category|gene|sample|' +
  'source|target|row|column|key|value';
const USUAL_HEADING = new RegExp(`^(${USUAL_NOUNS})(s|id|name|no|number|code)?$`);

/** Whether a word is likelier to head a column than to be a name in it, though it does not say what the column is for. */
export function isUsualHeading(cell: string): boolean {
  return USUAL_HEADING.test(plain(cell)) || /[\s_](id|name)$/i.test(cell);
}

export function isRemarks(heading: string): boolean {
  return /^(note|remark|comment|description)s?$/.test(plain(heading));
}

export function isTotal(cell: string): boolean {
  return /^((grand |sub)?total[es]?( \(.*\))?|sum|summe|gesamt|suma):?$/i.test(cell);
}
