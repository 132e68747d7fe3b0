import { defineStore } from 'pinia';
import { ref } from 'vue';

interface Notice {
  kind: 'success' | 'warning' | 'error';
  title: string;
  details: string[];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'CancelledError';
}

/** Messages along the foot of the window. */
export const useNotices = defineStore('notices', () => {
  const shown = ref<Notice[]>([]);

  function dismiss(title: string): void {
    shown.value = shown.value.filter((notice) => notice.title !== title);
  }

  /** For when the user moves on. A timer would shift the page under their pointer. */
  function dismissSuccess(): void {
    shown.value = shown.value.filter(({ kind }) => kind !== 'success');
  }

  function show(kind: Notice['kind'], title: string, details: string[] = []): void {
    dismissSuccess();
    dismiss(title);
    shown.value = [...shown.value.slice(-2), { kind, title, details }];
  }

  /** Runs an action. If it fails, says why under `failureTitle` and gives undefined. */
  async function attempt<T>(failureTitle: string, action: () => Promise<T>): Promise<T | undefined> {
    dismiss(failureTitle);
    try {
      return await action();
    } catch (error) {
      if (!isCancellation(error)) show('error', failureTitle, [messageOf(error)]);
      return undefined;
    }
  }

  return { shown, show, dismiss, dismissSuccess, attempt };
});
