// The page has a scheme of its own: file:// would let it read the whole disk, and allows no module worker.
import { protocol, session } from 'electron';
import { readPageFile } from '../native-workers/service/page-files.ts';

const SCHEME = 'tiltwise';
export const PAGE_URL = `${SCHEME}://app/`;

export function isOwnUrl(url = ''): boolean {
  return url.startsWith(PAGE_URL);
}

/** Must be called before the app is ready. */
export function declareScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isOwnUrl(url) ? await readPageFile(new URL(url).pathname.slice(1)) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}

/** No request leaves the machine, and the page gets no camera, location or the like. */
export function lockSession(): void {
  const { defaultSession } = session;
  const urls = ['http', 'https', 'ws', 'wss'].map((scheme) => `${scheme}://*/*`);
  defaultSession.webRequest.onBeforeRequest({ urls }, (_request, answer) => answer({ cancel: true }));
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.setPermissionCheckHandler(() => false);
  // The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
}
