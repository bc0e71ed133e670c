import { readFileSync } from 'node:fs';
import { Hono } from 'hono';
import { csrf } from 'hono/csrf';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';
import { SnapshotError } from 'stateyard';
import { PostgresStore } from 'stateyard/postgres';
import { serveWizard } from 'stateyard/server';
import { grantWizards } from '../grant/grant.js';
import { type Database, openFunder, openUploads } from './database.js';
import { problemPage, unreadableDraftPage } from './pages/problems.js';
import { render } from './pages/render.js';
import { START, START_AGAIN, STYLES } from './pages/urls.js';
import { formReader } from './read-form.js';
import { beginSession, sessionOf } from './session.js';

const styles = ['page', 'controls', 'lists']
  .map((name) => readFileSync(new URL(`styles/${name}.css`, import.meta.url), 'utf8'))
  .join('\n');

/** The whole site. It keeps nothing in memory, so any number of processes may serve one database. */
export async function createApp(database: Database): Promise<Hono> {
  const store = new PostgresStore(database, { table: 'grant_drafts' });
  await store.createTable();

  const apply = serveWizard({
    path: START,
    store,
    create: grantWizards(await openFunder(database)),
    read: formReader(await openUploads(database)),
    render,
    onError: (error) => console.error(error),
  });

  const app = new Hono();
  app.use(
    secureHeaders({
      contentSecurityPolicy: {
        defaultSrc: ["'none'"],
        styleSrc: ["'self'"],
        imgSrc: ['data:'],
        formAction: ["'self'"],
      },
      // With the default, no-referrer, a browser would post with `Origin: null`.
      referrerPolicy: 'same-origin',
    }),
  );

  app.all(`${START}/*`, async (c) => {
    const response = await apply(c.req.raw, sessionOf(c));
    // A refusal comes with no body, so that it can look like the rest of the site.
    const isRefusal = response.status >= 400 && !response.body && c.req.method !== 'HEAD';
    if (isRefusal) response.headers.set('content-type', 'text/html; charset=utf-8');
    return c.newResponse(isRefusal ? String(await problemPage(response.status)) : response.body, response);
  });

  app.post(START_AGAIN, csrf(), (c) => {
    beginSession(c);
    return c.redirect(START, 303);
  });

  app.get('/', (c) => c.redirect(START));
  app.get(STYLES, (c) => c.body(styles, 200, { 'content-type': 'text/css; charset=utf-8' }));
  app.notFound((c) => c.html(problemPage(404), 404));
  app.onError((error, c) => {
    if (error instanceof HTTPException) return c.html(problemPage(error.status), error.status);
    console.error(error);
    return c.html(error instanceof SnapshotError ? unreadableDraftPage() : problemPage(500), 500);
  });
  return app;
}
