/** The import rules of docs/architecture.md. Imports of types count like any other. */
const room = (names) => `^src/(${names})/`;
const ROOT_FILES = '^src/[^/]+$';

const forbid = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

export default {
  forbidden: [
    forbid('no-cycle', 'A file can be read before those that import it.', {}, { circular: true }),
    forbid(
      'no-unresolved',
      'An import that is not found escapes every rule.',
      {},
      { path: '^\\.', couldNotResolve: true },
    ),
    forbid(
      'shared-stands-alone',
      'shared imports no other room.',
      { path: room('shared') },
      { path: '^src/', pathNot: room('shared') },
    ),
    forbid(
      'rooms-meet-in-shared',
      'coordinator, island and formats import only themselves and shared.',
      { path: room('coordinator|island|formats') },
      { path: '^src/', pathNot: room('$1|shared') },
    ),
    forbid(
      'library-without-cli',
      'The library does not import the command.',
      { path: ROOT_FILES },
      { path: room('cli') },
    ),
    forbid(
      'loop-knows-no-algorithm',
      'The loop and the dispatcher are the same for every algorithm.',
      { path: room('coordinator/loop|coordinator/dispatch') },
      { path: room('coordinator/(memetic|paper|proof)') },
    ),
    forbid(
      'shared-with-workers',
      'What no worker uses is not shared.',
      { path: room('island') },
      { path: room('shared'), reachable: false },
    ),
    forbid(
      'shared-with-coordinator',
      'What only workers use belongs in island.',
      { path: [room('coordinator'), '^src/(solve|options)\\.ts$'] },
      { path: room('shared'), reachable: false },
    ),
  ],
  options: {
    // TypeScript 7 has no parser that JavaScript can call.
    parser: 'swc',
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { extensions: ['.ts', '.js'] },
  },
};
