/** Finds the tests' own files among the source files. Only a test runs its own lines, so with them each seems needed. */
import { counted, quote, quoteSome } from '../words.js';
import { viewsOf, withSlashes } from './paths.js';
import type { SourceFile } from './source-file.js';
import type { Suite } from './suite.js';

const TEST_FOLDER = /^(tests?|specs?|__tests__)(?=\/)|(?<=\/)(tests|__tests__)(?=\/)/;
const TEST_FILE = /(?<=^|\/)(test_(?=[^/]*$)|conftest\.py$)|[._-](test|spec)\.\w+$/;

/** `counting` are the files that have elements. */
export function ownFilesWarning(suite: Suite, counting: ReadonlySet<SourceFile>): string | undefined {
  const files = [...suite.files.values()];
  const named = filesOfTests(suite);
  const [paths] = viewsOf(files);
  const isOwn = (file: SourceFile, at: number): boolean =>
    TEST_FOLDER.test(paths[at]) ||
    TEST_FILE.test(paths[at]) ||
    tailsOf(withSlashes(file.path)).some((tail) => named.has(tail));
  const own = files.filter((file, at) => counting.has(file) && isOwn(file, at));
  if (own.length === 0) return undefined;
  const glob = globFor(paths[files.indexOf(own[0])]);
  const which = `${counted(own.length, 'file')} of the tests themselves, ${quoteSome(own.map(({ name }) => name))}`;
  return `the elements hold ${which}, so nearly every test seems needed; give the option exclude, such as ${quote(glob)}`;
}

/** pytest's names start with their file, and a mutation report lists those of its tests. */
function filesOfTests({ testFiles, tests }: Suite): Set<string> {
  const paths = tests.names
    .filter((name) => String(name).includes('::'))
    .flatMap((name) => fileOfTest(String(name)) ?? []);
  return new Set([...testFiles, ...paths].map(withSlashes));
}

/** A doctest lies in a source file. It goes by its module's name, as "shop/cart.py::shop.cart.total" does. */
function fileOfTest(name: string): string | undefined {
  const [, path, test] = /^([^[]+?)::([^[]*)/.exec(name) ?? [];
  const isDoctest = path?.endsWith('.py') && (test.includes('.') || path.slice(0, -3).split('/').includes(test));
  return isDoctest ? undefined : path;
}

function tailsOf(path: string): string[] {
  return path.split('/').map((_, at, folders) => folders.slice(at).join('/'));
}

function globFor(path: string): string {
  const folder = TEST_FOLDER.exec(path)?.[0];
  const mark = TEST_FILE.exec(path)?.[0];
  if (folder || !mark) return folder ?? path;
  return mark === 'test_' ? 'test_*' : mark === 'conftest.py' ? mark : `*${mark}`;
}
