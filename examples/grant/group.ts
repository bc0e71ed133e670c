import { type Step, stateGroup } from 'stateyard';
import type { Answers } from './answers.js';

/** Each class marked `@state(Grant)` is a step of the application. Its name is what drafts and URLs hold. */
export const Grant = stateGroup<Answers, Step<Answers>>('grant');
