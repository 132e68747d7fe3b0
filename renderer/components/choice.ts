export interface Choice<T> {
  value: T;
  label: string;
  disabled?: boolean;
}

/** Choices from a table of labels, in its order. */
export function choicesOf<T extends string>(labels: Record<T, string>): Choice<T>[] {
  return (Object.keys(labels) as T[]).map((value) => ({ value, label: labels[value] }));
}
