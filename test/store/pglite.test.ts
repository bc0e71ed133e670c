import { PGlite } from '@electric-sql/pglite';
import { jest } from '@jest/globals';
import { describePostgresStore } from './support/postgres-behaviour.js';

jest.setTimeout(60_000);

let database: PGlite;
beforeAll(async () => {
  database = await PGlite.create();
});
afterAll(() => database.close());

describePostgresStore('PGlite', () => database);
