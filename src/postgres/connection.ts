import { wrongArgument } from '../states/arguments.js';
import { storeFailed } from '../store/errors.js';
import { Patience } from '../store/requests/patience.js';
import { isObject } from '../values/kinds.js';

/** A node-postgres pool or client, a PGlite, or anything else that runs one statement with `$1` parameters. */
export interface Queryable {
  query(text: string, values: unknown[]): PromiseLike<{ rows: unknown[] }>;
}

/** A `Queryable`, or a driver that resolves to the bare rows, as TypeORM's `DataSource` does. */
export interface Driver {
  query(text: string, values: unknown[]): PromiseLike<{ rows: unknown[] } | readonly unknown[]>;
}

const UNDEFINED_TABLE = '42P01';
/** Under a stricter isolation than read committed, a statement may be undone for a race, even over another row. */
const SERIALIZATION_FAILURE = '40001';
/** The answer to every statement of a transaction in which one has failed. */
const IN_FAILED_TRANSACTION = '25P02';
const RETRY_MILLISECONDS = 5000;

const codeOf = (error: unknown): unknown => (isObject(error) ? error.code : undefined);

/** Runs statements, and evens out how drivers answer and fail. */
export class Connection {
  constructor(private readonly driver: Driver) {
    if (typeof driver?.query !== 'function') {
      throw wrongArgument('The database', 'something with query(text, values), such as a pool or a PGlite', driver);
    }
  }

  /** Resolves to whatever the driver answers. `task` completes "Cannot …". */
  async run(task: string, statement: string, values: unknown[] = []): Promise<unknown> {
    const patience = new Patience(RETRY_MILLISECONDS);
    let undone: unknown;
    for (;;) {
      try {
        return await this.driver.query(statement, values);
      } catch (cause) {
        const code = codeOf(cause);
        if (code === IN_FAILED_TRANSACTION) {
          throw storeFailed(task, undone ?? cause, 'Roll your transaction back, and run all of it again.');
        }
        if (code !== SERIALIZATION_FAILURE || !(await patience.pause())) {
          const mend =
            code === UNDEFINED_TABLE ? 'Call createTable() first.' : 'Check the database and the connection.';
          throw storeFailed(task, cause, mend);
        }
        undone = cause;
      }
    }
  }

  /** Name each column by one lower-case word: that is what any driver's change of case can be undone for. */
  async rows<T>(task: string, statement: string, values?: unknown[]): Promise<T[]> {
    const answer = await this.run(task, statement, values);
    const rows = rowsIn(answer);
    if (!Array.isArray(rows) || !rows.every((row) => isObject(row) && !Array.isArray(row))) {
      throw wrongArgument(
        "What the database's query gives",
        '{ rows } or an array, with an object for each row',
        answer,
      );
    }
    return rows.map(
      (row: object) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key.toLowerCase(), value])) as T,
    );
  }
}

/** Whether the store failed only because the caller's transaction had failed before. */
export function isInFailedTransaction(error: unknown): boolean {
  return isObject(error) && codeOf(error.cause) === IN_FAILED_TRANSACTION;
}

function rowsIn(answer: unknown): unknown {
  const rows = isObject(answer) && 'rows' in answer ? answer.rows : answer;
  // TypeORM answers an update with the rows and their count.
  return Array.isArray(rows) && Array.isArray(rows[0]) && typeof rows[1] === 'number' ? rows[0] : rows;
}
