import './styles/tokens.css';
import './styles/base.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { service, subscribe } from './bridge/host.ts';
import { useProject } from './plate/project-store.ts';
import AppShell from './shell/AppShell.vue';
import { installCommands } from './shell/commands.ts';
import StartFailure from './shell/StartFailure.vue';
import { installTheme } from './shell/theme.ts';
import { useFiles } from './stores/files.ts';
import { messageOf, useNotices } from './stores/notices.ts';
import { usePreferences } from './stores/preferences.ts';
import { useShell } from './stores/shell.ts';

async function launch(): Promise<void> {
  const app = createApp(AppShell).use(createPinia());
  const [files, notices] = [useFiles(), useNotices()];
  app.config.errorHandler = (error): void => {
    console.error(error);
    notices.show('error', 'Something went wrong', [messageOf(error)]);
  };
  installTheme();

  const { version, preferences, samples, launchFiles, warnings } = await service.start();
  // A file may arrive as soon as the host knows that the page has started.
  const loaded = Promise.all([usePreferences().load(preferences), files.refreshRecent()]).then(() =>
    useProject().resume(),
  );
  subscribe((event) => event.type === 'open' && loaded.then(() => files.open(event.file)));
  await loaded;
  useShell().version = version;
  files.samples = samples;
  installCommands();
  app.mount('#app');
  if (warnings.length > 0) notices.show('warning', 'About your settings', warnings);
  files.openAll(launchFiles);
}

launch().catch((error: unknown) => createApp(StartFailure, { message: messageOf(error) }).mount('#app'));
