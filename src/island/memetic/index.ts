import { raiseBound } from './bound.js';
import { evolve } from './island.js';
import { answerSegments } from './segment.js';

export const memeticHandlers = { relax: raiseBound, segment: answerSegments, contest: answerSegments, island: evolve };
