import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { figure, median, report, timed } from './measure.mjs';

const command = fileURLToPath(new URL('../dist/cli/main.cjs', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'nomograph-'));

/** The whole command in a new process: starting, computing the graph, typesetting, and writing the file. */
function measure(graph, format, target) {
  const file = join(folder, `report.${format}`);
  function run() {
    const { status, stderr } = spawnSync(process.execPath, [command, 'report', graph, '-o', file]);
    if (status !== 0) throw new Error(String(stderr));
  }
  const seconds = median(Array.from({ length: 5 }, () => timed(run))) / 1000;
  report(`nomograph report ${graph}, .${format}`, seconds, 's', target, `${figure(statSync(file).size / 1e6)} MB`);
}

try {
  measure('reducer-drive', 'html', { atMost: 2 });
  measure('reducer-drive', 'docx');
  measure('reducer-drive', 'md');
  measure('gas-bearing-design', 'html');
} finally {
  rmSync(folder, { recursive: true });
}
