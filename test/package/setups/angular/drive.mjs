// Uses the compiled component in a page with no zone.js, and prints what it saw as JSON.
import { JSDOM } from 'jsdom';

const { window } = new JSDOM();
const { document } = window;
Object.assign(globalThis, { window, document, Node: window.Node });

// Angular's own packages are only partly compiled; the CLI would finish that.
await import('@angular/compiler');
const { createComponent } = await import('@angular/core');
const { createApplication } = await import('@angular/platform-browser');
const { log } = await import('./dist/services.js');
const { Page } = await import('./dist/page.js');
const { Photo } = await import('./dist/steps.js');

const application = await createApplication();
const errors = [];
process.on('unhandledRejection', (error) => errors.push(error.message));
console.error = (...parts) => errors.push(parts.join(' '));

function mount() {
  const component = createComponent(Page, { environmentInjector: application.injector });
  const host = document.body.appendChild(component.location.nativeElement);
  application.attachView(component.hostView);
  return {
    step: () => component.instance.signUp().view().step,
    close: () => component.instance.open.set(false),
    text: () => [...host.querySelectorAll('h1, p')].map((element) => element.textContent),
    submit(email) {
      Object.assign(host.querySelector('input'), { value: email }).dispatchEvent(new window.Event('input'));
      host.querySelector('button').click();
    },
  };
}

/** Waits out the service's timer, and then Angular's own scheduling. */
async function settle() {
  for (let turn = 0; turn < 5; turn++) await new Promise((resolve) => setTimeout(resolve));
  await application.whenStable();
}

const [form, other] = [mount(), mount()];
await settle();
const pages = [form.text()];
for (const email of ['ada@example.com', 'bea@example.com']) {
  form.submit(email);
  await settle();
  pages.push(form.text());
}
const otherPage = other.text();
other.submit('cy@example.com');
await settle();
const steps = [form, other].map(({ step }) => step());
const ownUploads = steps.every((step) => step instanceof Photo) && steps[0].uploads !== steps[1].uploads;

form.close();
await settle();
const ending = log.splice(0);

// Closed while the first step loads, and while it validates.
const [starting, busy] = [mount(), mount()];
application.tick();
starting.close();
application.tick();
await settle();
busy.submit('di@example.com');
busy.close();
application.tick();
await settle();

console.log(JSON.stringify({ pages, otherPage, ownUploads, ending, errors }));
