import { Component } from '@angular/core';
import { injectWizard } from './inject-wizard.js';
import { Uploads } from './services.js';
import { Account, type Answers, Photo } from './steps.js';

@Component({
  selector: 'app-sign-up',
  providers: [Uploads],
  template: `
    <h1>{{ view().current?.title }}</h1>
    <input #email [value]="view().inputs['email'] ?? ''" (input)="wizard.setAnswers({ email: email.value })" />
    @for (issue of view().issues; track issue) {
      <p role="alert">{{ issue.message }}</p>
    }
    <button (click)="wizard.next()">Next</button>
  `,
})
export class SignUp {
  private readonly form = injectWizard<Answers>([Account, Photo], { email: '' });
  readonly wizard = this.form.wizard;
  readonly view = this.form.view;
}
