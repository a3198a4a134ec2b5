import type { SolveOptions } from '../../options.js';
import { OptionError } from '../../shared/errors.js';

const NUMBERS = ['time-limit', 'target', 'gap', 'rounds', 'threads', 'islands', 'population', 'batch', 'thaw'];
const GOALS = ['times', 'share', 'budget', 'max-sets'];
const WORDS = ['algorithm', 'topology', 'schema', 'segments', 'crossover', 'mutation', 'selection', 'operators'];
const SWITCHES = ['deterministic', 'unicost'];
/** Flags that are repeatable elsewhere. Here a plus sign joins their values. */
const LISTS = ['without'];
const FLAGS = [...NUMBERS, ...GOALS, ...WORDS, ...SWITCHES, ...LISTS];

/** Leaves a flag, or a whole variant, as the rest of the command line has it. */
const DEFAULT = 'default';

type Value = string | number | boolean;

/** One way to run. */
export interface Variant {
  /** What sets it apart from the others: values by the name of their flag. */
  readonly settings: Readonly<Record<string, Value>>;
  readonly options: SolveOptions;
}

/** Every combination of a bundle, such as `islands=0,thaw=5`, with a value from each axis, such as `batch=1,64`. */
export function expandGrid(bundles: readonly string[], axes: readonly string[], shared: SolveOptions): Variant[] {
  const dimensions = axes.map(parseAxis);
  if (bundles.length > 0) dimensions.unshift([...new Set(bundles)].map(parseBundle));
  const flags = dimensions.flatMap((choices) => [...new Set(choices.flatMap(({ options }) => Object.keys(options)))]);
  const twice = flags.find((option, at) => flags.indexOf(option) < at);
  if (twice) throw new OptionError(`the option ${twice} is varied twice`);
  return dimensions.reduce(
    (variants, choices) => variants.flatMap((variant) => choices.map((choice) => combine(variant, choice))),
    [{ settings: {}, options: shared }],
  );
}

/** A variant's settings in words, after the name of what it is run on. */
export function describeVariant(instance: string, { settings }: Pick<Variant, 'settings'>): string {
  const { variant, ...flags } = settings;
  const pairs = Object.entries(flags).map(([flag, value]) => `${flag}=${value}`);
  return [instance, ...(variant === undefined ? [] : [variant]), ...pairs].join(' ');
}

function combine(first: Variant, second: Variant): Variant {
  return { settings: { ...first.settings, ...second.settings }, options: { ...first.options, ...second.options } };
}

function parseAxis(axis: string): Variant[] {
  const [flag, list] = parsePair(axis, '--grid takes a flag and its values, such as thaw=0,10');
  return [...new Set(list.split(',').map((text) => parseValue(flag, text)))].map((value) => ({
    settings: { [flag]: value },
    options: optionOf(flag, value),
  }));
}

function parseBundle(bundle: string): Variant {
  const options = (bundle === DEFAULT ? [] : bundle.split(',')).map((pair) => {
    const [flag, text] = parsePair(pair, '--variant takes flags with one value each, such as islands=0,thaw=5');
    return optionOf(flag, parseValue(flag, text));
  });
  return { settings: { variant: bundle }, options: Object.assign({}, ...options) };
}

function parsePair(pair: string, usage: string): [flag: string, value: string] {
  const [, flag, value] = /^(?:--)?([^=]+)=(.+)$/.exec(pair.trim()) ?? [];
  if (!flag) throw new OptionError(`${usage}, and not "${pair}"`);
  if (!FLAGS.includes(flag)) throw new OptionError(`cannot vary "${flag}": choose from ${FLAGS.join(', ')}`);
  return [flag, value];
}

/** Text that is not of the flag's type is left as it is, for the check of the options to refuse. */
function parseValue(flag: string, given: string): Value {
  const text = given.trim();
  if ([...NUMBERS, ...GOALS].includes(flag) && text !== '' && !Number.isNaN(Number(text))) return Number(text);
  if (SWITCHES.includes(flag) && (text === 'true' || text === 'false')) return text === 'true';
  return text;
}

function optionOf(flag: string, value: Value): SolveOptions {
  const name = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return value === DEFAULT ? {} : { [name]: LISTS.includes(flag) ? String(value).split('+') : value };
}
