import { trigger } from 'stateyard';
import { inspect } from 'stateyard/inspect';
import * as samples from '../../inspect/samples.js';

Object.assign(window, { inspect, trigger, ...samples });
