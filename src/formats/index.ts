export { problemFromData } from './json/data.js';
export { readProblem } from './read.js';
export { resolveSolution } from './resolve.js';
export { readSolution } from './solution.js';
export {
  FORMATS,
  type ProblemData,
  type ReadOptions,
} from './types.js';
