export type Role = 'set' | 'sets' | 'element' | 'elements' | 'cost' | 'name';

/** A `name` column names whatever a line is about. */
const HEADINGS: readonly (readonly [Role, RegExp])[] = [
  ['set', /^((sub)?set|pu|planningunit)(name|id|no|number|label)?$/],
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
  return meaningOf(heading, HEADINGS);
}

/** The roles of a header's columns. R's `stack` calls the elements "values" and their sets "ind". */
export function rolesOf(headings: readonly string[]): (Role | undefined)[] {
  const roles = headings.map(roleOf);
  const [values, ind] = [headings.indexOf('values'), headings.indexOf('ind')];
  return values >= 0 && ind === values + 1 && !roles.some(Boolean)
    ? roles.with(values, 'element').with(ind, 'set')
    : roles;
}

function meaningOf<T>(heading: string, patterns: readonly (readonly [T, RegExp])[]): T | undefined {
  if (heading === '' || heading.length > LONGEST_HEADING) return undefined;
  const word = plain(heading).replace(/^#|[([].*[)\]]$|[:*?]$/g, '');
  return patterns.find(([, pattern]) => pattern.test(word))?.[0];
}

/** What else a column may hold. Such a word may name an element too, so the cells below it must bear it out. */
export type Topic =
  | 'required'
  | 'forbidden'
  | 'existing'
  | 'status'
  | 'radius'
  | 'weight'
  | 'times'
  | 'demand'
  | 'capacity'
  | 'lon'
  | 'lat'
  | 'x'
  | 'y'
  | 'distance'
  | 'count'
  | 'covered';

/** A heading such as "x", "POINT_X", "xcoord" or "X_WGS84". Other words may stand beside a letter in an element's name. */
function axisPattern(letter: string, words: string): RegExp {
  const kind = 'point|pos|[ck]oord(inat[ea]|enada)?|cent(roid|er|re)|location|gps|utm|(wgs|etrs|lv|l|lambert)\\d\\d';
  return new RegExp(`^(${kind})?(${letter}|${words})(${kind}|loc|k?m)?$`);
}

const TOPICS: readonly (readonly [Topic, RegExp])[] = [
  ['required', /^(is)?(required?|mandatory|(locked|forced?)(in)?|lockin|must(have|include|use|open))$/],
  ['forbidden', /^(is)?(forbid(den)?|(lock(ed)?|forced?)out|excluded?|banned|prohibited)$/],
  ['existing', /^(is|already)?(existing|exists)(site|facility)?$/],
  ['status', /^((site|facility)?status|lock)$/],
  ['radius', /^(site|service|cover(age)?|catchment)?radius(in)?(k?m|mi|miles|ft|feet|(kilo)?met(er|re)s)?$/],
  [
    'weight',
    /^(elementweight|(total)?pop(ulation)?(\d{4})?|inhabitants|residents|einwohner(zahl)?|habitante?s|poblaci[oó]n|população|popolazione|население|人口)$/,
  ],
  ['times', /^(times|targetocc)$/],
  ['demand', /^demands?$/],
  ['capacity', /^capacity$/],
  ['lon', /^(decimal)?(lon|lng|long|longitude)(deg|dd)?$/],
  ['lat', /^(decimal)?(lat|latitude)(deg|dd)?$/],
  ['x', axisPattern('x', 'eastings?|rechtswert|ostwert')],
  ['y', axisPattern('y', 'northings?|hochwert|nordwert')],
  [
    'distance',
    /^(\w*distance\w*|(near|hub)?dist(k?m|mi)?|(total)?(km|miles|(kilo)?met(er|re)s|minutes)|(travel|drive|driving|walk|walking)(time|cost)\w*)$/,
  ],
  ['count', /^(amount|count|hits?|hitcount|executions|abundance|occurrences)$/],
  ['covered', /^((is)?covered|covers?|coverage|present|presence|member|killed|detected|reachable|inrange)$/],
];

export function topicOf(heading: string): Topic | undefined {
  return meaningOf(heading, TOPICS);
}

const COST_WORD =
  /(^|\P{L})(costs?|prices?|\p{L}*kosten|\p{L}*preis|co[uû]ts?|prix|cost[oe]s?|precio|prezzo|custo|preço|koszt|cena|prijs|цена|стоимость)(\P{L}|$)|費用|コスト|価格|成本|费用|价格|價格/iu;

/** Whether a heading holds a word for cost among others, as "Annual cost" and "costUsd" do. */
export function mentionsCost(heading: string): boolean {
  return heading.length <= 2 * LONGEST_HEADING && COST_WORD.test(heading.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' '));
}

/** Whether a column of numbers only tells lines apart. */
export function isIdentifier(heading: string): boolean {
  return (
    /^(|#|unnamed:0|index|row|no\.?|nr\.?|f?id|objectid|geoid|zip|postcode|fips)$/.test(plain(heading)) ||
    /([\s_-]([fv]?id|no|number|code)|\p{Ll}I[Dd])$/u.test(heading) ||
    /[\s_-]F?ID$/.test(heading)
  );
}

/** Route planners rank the ways from one place, and price the steps between a place and the road. */
export function isRouteDetail(heading: string): boolean {
  return /^((destination|facility|near)rank|(entry|exit)cost)$/.test(plain(heading));
}

const SUPPLIES = /^(candidate|facility|site|station|depot|warehouse|sensor|test|testcase|supplier)(s|id|name|no)?$/;
const DEMANDS = /^(customer|client|demand(point|node)?|requirement|req|species|mutant|element)(s|id|name|no)?$/;

/** Which side a noun usually stands for: a facility covers, and a customer is covered. */
export function usualSideOf(heading: string): 'set' | 'element' | undefined {
  return meaningOf(heading, [
    ['set', SUPPLIES],
    ['element', DEMANDS],
  ] as const);
}

const USUAL_NOUNS =
  'test|testcase|requirement|line|branch|mutant|file|function|feature|facility|site|location|station|store|sensor|' +
  'customer|client|city|town|region|zone|area|crew|shift|duty|trip|flight|route|task|job|person|employee|worker|' +
  'student|course|skill|user|member|role|permission|supplier|vendor|product|part|group|category|gene|sample|' +
  'source|target|row|column|key|value|from|to|origin|destination|depot|species|point|place|node|vertex|' +
  'candidate|warehouse|tower|camera|hospital|clinic|doctor|village|district|language|standort|gemeinde|level\\d';
const USUAL_HEADING = new RegExp(`^(${USUAL_NOUNS})(s|id|name|no|number|code)?$`);

/** Whether a word is likelier to head a column than to be a name in it, though it does not say what the column is for. */
export function isUsualHeading(cell: string): boolean {
  return USUAL_HEADING.test(plain(cell)) || /[\s_](id|name)$/i.test(cell);
}

export function isRemarks(heading: string): boolean {
  return /^(note|remark|comment|description)s?$/.test(plain(heading));
}

export function isTotal(cell: string): boolean {
  return /^((grand |sub)?total[es]?( g[eé]n[eé]ral| \(.*\))?|sum|summe|(ins)?gesamt(ergebnis|summe)?|suma|totaal|razem|итого|всего|[合総总][計计]):?$/i.test(
    cell,
  );
}
