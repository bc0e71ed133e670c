import type { InjectionToken } from 'tsyringe';

export interface Buzzer {
  sound(tone: 'accepted' | 'refused'): void;
}

/** An interface does not exist at run time, so it is injected by a token. */
export const BUZZER: InjectionToken<Buzzer> = Symbol('Buzzer');
