import { createHash } from 'node:crypto';
import type { Upload } from '../grant/answers.js';
import type { Funder } from '../grant/funder.js';

/** What PGlite and a node-postgres pool have in common. */
export interface Database {
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
}

/** Keeps a file, and gives the reference that goes into the answers. */
export type KeepFile = (name: string, content: Uint8Array) => Promise<Upload>;

export async function openUploads(database: Database): Promise<KeepFile> {
  await database.query('create table if not exists grant_uploads (id text primary key, content bytea not null)');
  return async (name, content) => {
    // A post may be read twice. With its content as its id, a file is still kept once.
    const id = createHash('sha256').update(content).digest('hex');
    await database.query('insert into grant_uploads values ($1, $2) on conflict do nothing', [id, content]);
    return { id, name, bytes: content.length };
  };
}

export async function openFunder(database: Database): Promise<Funder> {
  await database.query(`create table if not exists grant_applications (
    number integer generated always as identity (start with 1001),
    key text primary key,
    email text not null unique,
    application text not null
  )`);
  return {
    async receive(application, key) {
      await database.query(
        'insert into grant_applications (key, email, application) values ($1, $2, $3) on conflict do nothing',
        [key, application.email, JSON.stringify(application)],
      );
      const { rows } = await database.query('select number from grant_applications where key = $1', [key]);
      const [row] = rows as { number: number }[];
      return row && `G-${row.number}`;
    },
  };
}
