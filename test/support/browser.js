// Finds a Chromium, or gets one. A test that needs it fails without one, and is never skipped.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { machine } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

const root = fileURLToPath(new URL('../..', import.meta.url));
const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

/** Even when headless, each window would load the pages of its address bar, at a second of CPU time. */
const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup'];

function installed() {
  const { PATH = '', PROGRAMFILES = '', 'PROGRAMFILES(X86)': programFiles32 = '' } = process.env;
  return [
    ...PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    join(PROGRAMFILES, 'Google/Chrome/Application/chrome.exe'),
    join(programFiles32, 'Microsoft/Edge/Application/msedge.exe'),
    chromium.executablePath(),
  ].filter((path) => existsSync(path));
}

const run = (command, cwd) => execSync(command, { cwd, stdio: ['ignore', 2, 2] });

const APT = 'apt-get -qq -o Debug::NoLocking=1 -o "Dir::Cache=$PWD" -o "Dir::State::Lists=$PWD/lists"';
const FONTS = `<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">usr/share/fonts</dir>
</fontconfig>`;

/** Several test files may be here at once, so each unpacks on its own, and the first to finish gives its tree the name. */
function unpackDebianPackages(tree) {
  mkdirSync(dirname(tree), { recursive: true });
  const scratch = mkdtempSync(`${tree}-`);
  try {
    run(`mkdir -p lists/partial archives/partial && ${APT} update`, scratch);
    run(`${APT} install --download-only --no-install-recommends -y chromium fonts-liberation`, scratch);
    run('for each in archives/*.deb; do dpkg-deb --extract "$each" tree || exit; done', scratch);
    writeFileSync(join(scratch, 'tree', 'fonts.conf'), FONTS);
    renameSync(join(scratch, 'tree'), tree);
  } catch (error) {
    if (!existsSync(tree)) throw error;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Debian's own Chromium, with whatever it needs that the machine lacks, under node_modules. This needs no root. */
function fromDebian() {
  const tree = join(root, 'node_modules', '.cache', 'chromium');
  if (!existsSync(tree)) unpackDebianPackages(tree);
  const libraries = ['lib', 'usr/lib'].flatMap((lib) =>
    ['', '/pulseaudio'].map((sub) => join(tree, lib, `${machine()}-linux-gnu${sub}`)),
  );
  return {
    executablePath: join(tree, 'usr/lib/chromium/chromium'),
    env: { ...process.env, LD_LIBRARY_PATH: libraries.join(delimiter), FONTCONFIG_FILE: join(tree, 'fonts.conf') },
  };
}

function fromPlaywright() {
  run('npx playwright-core install chromium', root);
  return { executablePath: chromium.executablePath() };
}

const at = (executablePath) => () => ({ executablePath });

/** Starts the browser that CHROME_PATH names, or else the first that can be found or got. */
export async function launchBrowser() {
  const { CHROME_PATH } = process.env;
  const ways = CHROME_PATH ? [at(CHROME_PATH)] : [...installed().map(at), fromDebian, fromPlaywright];
  const failures = [];
  for (const way of ways) {
    try {
      return await chromium.launch({ ...way(), args: FLAGS });
    } catch (error) {
      failures.push(error.message);
    }
  }
  throw new Error(`No browser could be started. Install Chromium, or set CHROME_PATH.\n${failures.join('\n')}`);
}
