import { defineConfig } from 'vitest/config';
import full from './vitest.config.js';

/** The tests that need no other program, and neither start the command nor make long runs. */
export default defineConfig({
  test: {
    ...full.test,
    globalSetup: 'test/support/build.ts',
    // Loading and compiling the source again for each file would take half of the time.
    isolate: false,
    exclude: [
      'test/{bench,deploy,runtime}/**',
      'test/**/{nats,cluster,proof}/**',
      'test/{curve,docs,process,solve}.test.ts',
      'test/cli/{*,experiment/command,problems/commands,report/*}.test.ts',
      'test/coordinator/{memetic/{answers,goals,large,runs},paper/*,loop/loop,alternatives/solve,checkpoint/{checkpoint,lock}}.test.ts',
      'test/coordinator/dispatch/warm-up.test.ts',
      'test/formats/{habits,input,names,properties,solvers}.test.ts',
    ],
  },
});
