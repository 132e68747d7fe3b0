import type { MenuCommand } from '../../native-workers/bridge/bridge.ts';

interface Shortcut {
  command: MenuCommand;
  label: string;
  key: string;
  /** With Ctrl, or Command on a Mac. In the desktop shell the menu handles these. */
  modified?: true;
  shift?: true;
  /** In a text field these keys edit the text, so the page handles them even in the desktop shell. */
  edits?: true;
}

export const SHORTCUTS: Shortcut[] = [
  { command: 'open', label: 'Open a file', key: 'O', modified: true },
  { command: 'add', label: 'Add to the plate', key: 'I', modified: true },
  { command: 'save-project', label: 'Save the project', key: 'S', modified: true },
  { command: 'undo', label: 'Undo', key: 'Z', modified: true, edits: true },
  { command: 'redo', label: 'Redo', key: 'Z', modified: true, shift: true, edits: true },
  { command: 'select-all', label: 'Select the plate’s objects', key: 'A', modified: true, edits: true },
  { command: 'remove', label: 'Remove the selected objects', key: 'Delete' },
  { command: 'arrange', label: 'Arrange', key: 'A' },
  { command: 'slice', label: 'Slice', key: 'Enter', modified: true, shift: true },
  { command: 'optimise', label: 'Optimise', key: 'Enter', modified: true },
  { command: 'cancel', label: 'Cancel', key: 'Escape' },
  { command: 'export-gcode', label: 'Export G-code', key: 'E', modified: true },
  { command: 'open-in-slicer', label: 'Open in my slicer', key: 'O', modified: true, shift: true },
  { command: 'export-csv', label: 'Export the table', key: 'E', modified: true, shift: true },
  { command: 'fit-view', label: 'Fit the 3D view', key: 'F' },
  { command: 'show-optimise', label: 'Go to Optimise', key: '1', modified: true },
  { command: 'show-gcode', label: 'Go to G-code', key: '2', modified: true },
  { command: 'show-printers', label: 'Go to Printers', key: '3', modified: true },
  { command: 'show-calibration', label: 'Go to Calibration', key: '4', modified: true },
  { command: 'show-manual', label: 'Open the manual', key: 'F1' },
  { command: 'show-shortcuts', label: 'Show this list', key: '?' },
];

/** What people expect as well, on one system or another. */
const OTHER_KEYS: Shortcut[] = [
  { command: 'redo', label: 'Redo', key: 'Y', modified: true, edits: true },
  { command: 'remove', label: 'Remove', key: 'Backspace' },
];

export function keysOf(command: MenuCommand): string[] {
  const { key, modified, shift } = SHORTCUTS.find((shortcut) => shortcut.command === command)!;
  const modifier = navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl';
  return [modified && modifier, shift && 'Shift', key === 'Escape' ? 'Esc' : key].filter((name) => name !== undefined);
}

export function shortcutFor(event: KeyboardEvent): Shortcut | undefined {
  if (event.defaultPrevented || event.altKey || document.querySelector(':modal, :popover-open')) return undefined;
  const withModifier = event.ctrlKey || event.metaKey;
  const typing = (event.target as Element).matches(
    'select, textarea, input:not([type=radio], [type=checkbox], [type=range])',
  );
  if (typing && !withModifier && !['Escape', 'F1'].includes(event.key)) return undefined;
  return [...SHORTCUTS, ...OTHER_KEYS].find(
    ({ key, modified = false, shift = false, edits }) =>
      !(typing && edits) &&
      key.toLowerCase() === event.key?.toLowerCase() &&
      modified === withModifier &&
      (!modified || shift === event.shiftKey),
  );
}
