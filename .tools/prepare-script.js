// node .tools/prepare-script.js hide|restore
// An install from git is built by the `prepare` script. A tarball is built already, yet npm warns whoever installs one
// that has the script. So it goes by another name while `npm pack` runs; if that is cut short, the next pack restores it.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';

const names = ['"prepare":', '"prepare:git":'];
const [from, to] = process.argv[2] === 'hide' ? names : names.reverse();

// Renamed into place, so that no other process reads half a manifest.
writeFileSync('package.json.tmp', readFileSync('package.json', 'utf8').replace(from, to));
renameSync('package.json.tmp', 'package.json');
