import { ManualStateProvider, Step, Wizard } from 'stateyard';

class Name extends Step {
  static stateName = 'name';
  constructor() {
    super();
    this.asks('name');
    this.linkTo(Town);
  }
}

class Town extends Step {
  static stateName = 'town';
  constructor() {
    super();
    this.asks('town');
    this.linkTo(Review);
  }
}

class Review extends Step {
  static stateName = 'review';
}

const steps = new ManualStateProvider([Name, Town, Review]);

export const createWizard = () => new Wizard(steps, { name: '', town: '' }, { first: Name });
