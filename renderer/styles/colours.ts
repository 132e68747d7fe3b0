import { ref } from 'vue';

const shownTheme = ref<'light' | 'dark'>();

export function showTheme(theme: 'light' | 'dark'): void {
  document.documentElement.dataset.theme = theme;
  shownTheme.value = theme;
}

/** A colour of tokens.css as #rrggbb, for canvases. Reactive: a computed value that calls this follows the theme. */
export function themeColour(token: string): string {
  void shownTheme.value;
  const colour = getComputedStyle(document.documentElement).getPropertyValue(`--${token}`).trim();
  // The build shortens #ffffff to #fff.
  return colour.length === 4 ? colour.replace(/\w/g, '$&$&') : colour;
}
