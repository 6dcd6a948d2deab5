// Playwright drives only its own build of Firefox. So the page does the driving: it posts each
// result to our server, and the answer is the next script to run.

import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { filesOf, serve } from './chromium.js';
import { findProgram } from './find-program.js';

const DRIVER = `<!doctype html><script type="module">
  for (let outcome = {}; ; ) {
    const next = await fetch('/outcome', { method: 'POST', body: JSON.stringify(outcome) });
    try {
      outcome = { value: await (0, eval)(await next.text()) };
    } catch (error) {
      outcome = { error: String(error) };
    }
  }
</script>`;

const NO_BACKGROUND_NETWORKING = {
  'app.normandy.enabled': false,
  'app.update.auto': false,
  'app.update.disabledForTesting': true,
  'browser.aboutwelcome.enabled': false,
  'browser.newtab.preload': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'browser.safebrowsing.blockedURIs.enabled': false,
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.safebrowsing.update.enabled': false,
  'browser.search.update': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'browser.topsites.contile.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.blocklist.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.http.speculative-parallel-limit': 0,
  'network.trr.mode': 5,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.server': 'data:,',
  'toolkit.telemetry.unified': false,
};

/** Our server is also the proxy, and forwards nothing: what the list above misses ends there. */
function preferencesFor({ hostname, port }: URL): string {
  return Object.entries({
    ...NO_BACKGROUND_NETWORKING,
    'network.proxy.type': 1,
    'network.proxy.http': hostname,
    'network.proxy.http_port': Number(port),
    'network.proxy.ssl': hostname,
    'network.proxy.ssl_port': Number(port),
    'network.proxy.allow_bypass': false,
    'network.proxy.failover_direct': false,
  })
    .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
    .join('');
}

export interface FirefoxPage {
  /** Runs text, or a function of `argument`, in the page. One call at a time. */
  evaluate(script: string | ((argument: never) => unknown), argument?: unknown): Promise<unknown>;
  close(): Promise<void>;
}

/** Starts headless Firefox with a fresh profile, on an empty page beside the files of `folder`. */
export async function openInFirefox(
  folder: string,
  headers: Record<string, string> = {},
): Promise<FirefoxPage> {
  const program = findProgram('FIREFOX', ['firefox-esr', 'firefox']);
  const page = new EventEmitter();
  const files = filesOf(folder, headers);
  let waiting: ServerResponse;
  const site = await serve(async (request, response) => {
    if (request.url === '/outcome') {
      waiting = response;
      page.emit('outcome', await json(request));
    } else if (request.url === '/') {
      response.writeHead(200, { 'content-type': 'text/html', ...headers }).end(DRIVER);
    } else files(request, response);
  });

  const profile = await mkdtemp(join(tmpdir(), 'lumachroma-firefox-'));
  await writeFile(join(profile, 'user.js'), preferencesFor(new URL(site.url)));
  const firefox = spawn(program, ['--headless', '--no-remote', '--profile', profile, site.url], {
    stdio: 'ignore',
    env: {
      ...process.env,
      HOME: profile,
      MOZ_CRASHREPORTER_DISABLE: '1',
      // Without this, a release build ignores services.settings.server.
      MOZ_REMOTE_SETTINGS_DEVTOOLS: '1',
    },
  });
  const ended = once(firefox, 'exit').then(
    ([code, signal]) => [{ error: `Firefox ended with ${signal ?? code}` }],
    (error) => [{ error: error.message }],
  );

  async function nextOutcome(): Promise<unknown> {
    const [{ value, error }] = await Promise.race([once(page, 'outcome'), ended]);
    if (error) throw new Error(error);
    return value;
  }

  async function close(): Promise<void> {
    firefox.kill();
    await Promise.all([ended, site.close()]);
    await rm(profile, { recursive: true, force: true, maxRetries: 5 });
  }

  await nextOutcome().catch(async (error) => {
    await close();
    throw error;
  });
  return {
    evaluate(script, argument) {
      waiting.end(typeof script === 'string' ? script : `(${script})(${JSON.stringify(argument)})`);
      return nextOutcome();
    },
    close,
  };
}
