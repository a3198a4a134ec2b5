import { raiseBound } from './bound.js';
import { evolve } from './island.js';
import { searchSegments } from './segment.js';

export const memeticHandlers = { relax: raiseBound, segment: searchSegments, contest: searchSegments, island: evolve };
