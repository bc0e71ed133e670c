import { ManualStateProvider, State, type StateContext } from 'stateyard';

export interface Character {
  food: number;
  arrows: number;
}

/** What the game loop gives to `tick`. */
export interface Frame {
  seconds: number;
}

type Tick = StateContext<Character, Frame>;

/** Whatever the character does, it eats. A parent's onTick runs before its child's. */
export class Alive extends State<Character> {
  constructor() {
    super();
    this.startIn(Resting);
  }

  override onTick({ switches: character, payload: frame }: Tick): void {
    character.food -= frame.seconds;
  }
}

export class Resting extends State<Character> {
  constructor() {
    super();
    this.substateOf(Alive);
    // The first active link wins.
    this.linkTo(Hunting, (c) => c.food <= 2 && c.arrows > 0).auto();
    this.linkTo(Gathering, (c) => c.food <= 2).auto();
  }
}

/** One link ends both ways of getting food. */
export class GettingFood extends State<Character> {
  constructor() {
    super();
    this.substateOf(Alive);
    this.linkTo(Resting, (c) => c.food >= 8).auto();
  }
}

export class Hunting extends State<Character> {
  private secondsAiming = 0;

  constructor() {
    super();
    this.substateOf(GettingFood);
    this.linkTo(Gathering, (c) => c.arrows === 0).auto();
  }

  override onEnter(): void {
    this.secondsAiming = 0;
  }

  override onTick({ switches: character, payload: frame }: Tick): void {
    this.secondsAiming += frame.seconds;
    if (this.secondsAiming < 1) return;
    this.secondsAiming = 0;
    character.arrows--;
    character.food += 4;
  }
}

export class Gathering extends State<Character> {
  constructor() {
    super();
    this.substateOf(GettingFood);
  }

  override onTick({ switches: character, payload: frame }: Tick): void {
    character.food += 2 * frame.seconds;
  }
}

export const behaviours = new ManualStateProvider<Character>([Alive, Resting, GettingFood, Hunting, Gathering]);
