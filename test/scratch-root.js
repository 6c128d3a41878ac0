// Every test's scratch folders lie in one, which goes when the run ends.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setup() {
  const root = mkdtempSync(join(tmpdir(), 'xale-'));
  process.env.TMPDIR = root;
  // No test uses the network, and reading certificates can double the start of each program that a test runs.
  delete process.env.NODE_EXTRA_CA_CERTS;
  return () => rmSync(root, { recursive: true, force: true });
}
