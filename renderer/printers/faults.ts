import { cellLabel, TABS, type Group, type Tab } from './form.ts';

type Form = Record<Tab, Group[]>;

export interface PlacedFault {
  /** With the form's labels in place of the file's keys. */
  message: string;
  tab?: Tab;
  key?: string;
}

function fieldOf(form: Form, key: string): { tab: Tab; key: string; label: string } | undefined {
  return (Object.keys(TABS) as Tab[])
    .flatMap((tab) =>
      form[tab].flatMap(({ rows }) =>
        rows.flatMap((row) => row.cells.map((cell) => ({ tab, key: cell.key, label: cellLabel(row, cell) }))),
      ),
    )
    .find((field) => field.key === key);
}

/** For any sentence: only what can be nothing but a key is replaced. */
export function withLabels(text: string, form: Form): string {
  return text.replace(/\b[a-z]+([A-Z]\w*|\.\w+)+/g, (word) => {
    const label = fieldOf(form, word)?.label;
    return label === undefined ? word : `“${label}”`;
  });
}

/** Finds the field that a complaint about a printer file is about. */
export function placeFault(fault: string, form: Form): PlacedFault {
  const stage = / (start|end) code of /.exec(fault)?.[1];
  if (stage) return { message: fault, tab: 'code', key: `${stage}Code` };
  const { tab, key } = fieldOf(form, fault.split(' ')[0]) ?? {};
  const message = fault.replace(/\b[a-z]\w*(\.\w+)*/g, (word, _, at: number) => {
    const label = fieldOf(form, word)?.label;
    return label === undefined ? word : at === 0 ? label : `the ${label.toLowerCase()}`;
  });
  return { message, tab, key };
}
