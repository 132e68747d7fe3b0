import { ref, watchEffect } from 'vue';
import { usePreferences } from '../stores/preferences.ts';
import { showTheme } from '../styles/colours.ts';

/** Follows the user's choice of theme, and the system's until there is one. */
export function installTheme(): void {
  const preferences = usePreferences();
  const query = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(query.matches);
  query.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));
  watchEffect(() => {
    const { theme = 'system' } = preferences.chosen;
    showTheme(theme !== 'system' ? theme : systemIsDark.value ? 'dark' : 'light');
  });
}
