import { defineStore } from 'pinia';
import { ref } from 'vue';

interface Notice {
  kind: 'success' | 'warning' | 'error';
  title: string;
  details: string[];
}

const BRIEF_NOTICE_MS = 5000;

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'CancelledError';
}

/** Messages that float over the page. */
export const useNotices = defineStore('notices', () => {
  const shown = ref<Notice[]>([]);

  function dismiss(title: string): void {
    shown.value = shown.value.filter((notice) => notice.title !== title);
  }

  /** A success gives way to the next message. With no details to read, it also goes away by itself. */
  function show(kind: Notice['kind'], title: string, details: string[] = []): void {
    const kept = shown.value.filter((notice) => notice.title !== title && notice.kind !== 'success');
    shown.value = [...kept.slice(-2), { kind, title, details }];
    if (kind === 'success' && details.length === 0) setTimeout(() => dismiss(title), BRIEF_NOTICE_MS);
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

  return { shown, show, dismiss, attempt };
});
