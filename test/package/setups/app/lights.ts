import { stateGroup } from 'stateyard';

export interface Switches {
  onBattery: boolean;
}

export const Lights = stateGroup<Switches>('lights');
