import { PGlite } from '@electric-sql/pglite';
import { serve } from '@hono/node-server';
import pg from 'pg';
import { createApp } from './app.js';
import type { Database } from './database.js';
import { START } from './pages/urls.js';

const { DATABASE_URL, PORT = '3000' } = process.env;

function connect(): Database {
  if (!DATABASE_URL) return new PGlite();
  const pool = new pg.Pool({ connectionString: DATABASE_URL, connectionTimeoutMillis: 5000, query_timeout: 5000 });
  // Without a listener, an idle connection that drops would end the process.
  pool.on('error', (error) => console.error('Lost an idle connection:', error.message));
  return pool;
}

const { fetch } = await createApp(connect());

// The demo has no log-in and no TLS, so only this computer may reach it.
serve({ fetch, port: Number(PORT), hostname: '127.0.0.1' }, ({ port }) => {
  console.log(
    `Apply at http://127.0.0.1:${port}${START}, with drafts in ${DATABASE_URL ? 'Postgres' : 'memory (PGlite)'}`,
  );
});
