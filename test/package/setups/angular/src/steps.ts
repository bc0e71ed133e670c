import { DestroyRef, inject } from '@angular/core';
import { type StateContext, Step } from 'stateyard';
import { Accounts, log, Uploads } from './services.js';

export interface Answers {
  email: string;
}

export class Account extends Step<Answers> {
  override readonly title = 'Your account';
  private readonly accounts = inject(Accounts);

  constructor() {
    super();
    this.asks('email');
    this.linkTo(Photo);
  }

  override async onEnter() {
    await this.accounts.has('');
  }

  override async onValidate({ switches }: StateContext<Answers>) {
    return (await this.accounts.has(switches.email)) ? [{ field: 'email', message: 'That address is taken.' }] : [];
  }
}

export class Photo extends Step<Answers> {
  readonly uploads = inject(Uploads);

  constructor() {
    super();
    inject(DestroyRef).onDestroy(() => log.push('Photo destroyed'));
  }

  override onDispose() {
    log.push('Photo disposed');
  }
}
