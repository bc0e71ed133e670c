/** @jest-environment jsdom */
import { describeFields } from './fields.js';
import { describeForms } from './forms.js';
import { describeHooks } from './hooks.js';

describeHooks(19);
describeFields();
describeForms();
