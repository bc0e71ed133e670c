import { rmSync } from 'node:fs';
import { places } from './commands.js';

export default function uninstall() {
  rmSync(places().scratch, { recursive: true });
}
