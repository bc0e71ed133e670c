import { singleton } from 'tsyringe';

@singleton()
export class Lamp {
  level = 0;
}
