import { execFileSync } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import pg from 'pg';

const DEBIAN_FOLDER = '/usr/lib/postgresql';

function findPrograms(): string {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER).sort((a, b) => Number(b) - Number(a)) : [];
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.map((each) => join(DEBIAN_FOLDER, each, 'bin')),
  ];
  const found = folders.find((folder) => existsSync(join(folder, 'initdb')));
  if (!found)
    throw new Error('No initdb was found. Install PostgreSQL (apt-get install postgresql), or put it on PATH.');
  return found;
}

/** Postgres will not run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined;
  const idOf = (flag: string) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: idOf('-u'), gid: idOf('-g') };
}

/** A throw-away Postgres that listens only on a Unix socket in its own private folder. */
export class Cluster {
  private readonly programs = findPrograms();
  private readonly user = unprivilegedUser();
  readonly folder = mkdtempSync(join(tmpdir(), 'stateyard-'));
  private readonly pools: pg.Pool[] = [];
  readonly url = `postgres://test@${encodeURIComponent(this.folder)}:5432/postgres?sslmode=disable`;

  constructor() {
    if (this.user) chownSync(this.folder, this.user.uid, this.user.gid);
    this.run('initdb', '-D', 'data', '-U', 'test', '--auth=trust', '--encoding=UTF8', '--no-locale', '--no-sync');
    this.start();
  }

  start() {
    const settings = `-c listen_addresses= -k '${this.folder}' -p 5432 -c fsync=off`;
    this.run('pg_ctl', 'start', '-D', 'data', '-l', 'log', '-w', '-o', settings);
  }

  /** Ends the server as a crash would. */
  crash() {
    this.run('pg_ctl', 'stop', '-D', 'data', '-m', 'immediate', '-w');
  }

  pool(options?: pg.PoolConfig) {
    const pool = new pg.Pool({ connectionString: this.url, ...options });
    // Idle connections drop when a test ends the server.
    pool.on('error', () => {});
    this.pools.push(pool);
    return pool;
  }

  async remove() {
    await Promise.all(this.pools.map((pool) => pool.end()));
    if (existsSync(join(this.folder, 'data/postmaster.pid'))) this.crash();
    rmSync(this.folder, { recursive: true });
  }

  private run(program: string, ...args: string[]) {
    const env = { PATH: process.env.PATH, LC_ALL: 'C' };
    execFileSync(join(this.programs, program), args, { cwd: this.folder, env, stdio: 'pipe', ...this.user });
  }
}
