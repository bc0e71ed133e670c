/** @jest-environment jsdom */
import { describeHooks } from './hooks.js';

describeHooks(19);
