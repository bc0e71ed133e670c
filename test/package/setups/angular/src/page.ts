import { Component, signal, viewChild } from '@angular/core';
import { SignUp } from './sign-up.js';

@Component({
  selector: 'app-page',
  imports: [SignUp],
  template: '@if (open()) { <app-sign-up /> }',
})
export class Page {
  readonly open = signal(true);
  readonly signUp = viewChild(SignUp);
}
