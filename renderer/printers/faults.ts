import { cellLabel, TABS, type Group, type Tab } from './form.ts';

export interface PlacedFault {
  /** With the form's labels in place of the file's keys. */
  message: string;
  tab?: Tab;
  key?: string;
}

/** Finds the field that a complaint about a printer file is about. */
export function placeFault(fault: string, form: Record<Tab, Group[]>): PlacedFault {
  const fields = (Object.keys(TABS) as Tab[]).flatMap((tab) =>
    form[tab].flatMap(({ rows }) =>
      rows.flatMap((row) => row.cells.map((cell) => ({ tab, key: cell.key, label: cellLabel(row, cell) }))),
    ),
  );
  const fieldOf = (key: string | undefined): (typeof fields)[number] | undefined =>
    fields.find((field) => field.key === key);
  const stage = / (start|end) code of /.exec(fault)?.[1];
  if (stage) return { message: fault, tab: 'code', key: `${stage}Code` };
  const { tab, key } = fieldOf(fault.split(' ')[0]) ?? {};
  const message = fault.replace(/\b[a-z]\w*(\.\w+)*/g, (word, _, at: number) => {
    const label = fieldOf(word)?.label;
    return label === undefined ? word : at === 0 ? label : `the ${label.toLowerCase()}`;
  });
  return { message, tab, key };
}
