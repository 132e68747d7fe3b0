import { app, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { BridgeEvent, FileEntry, MenuCommand, Theme } from '../native-workers/bridge/bridge.ts';

export interface MenuState {
  enabled: MenuCommand[];
  theme: Theme;
  recent: FileEntry[];
}

export interface MenuActions {
  emit(event: BridgeEvent): void;
  clearRecent(): void;
}

const LINE: Item = { type: 'separator' };

function recentItems(recent: FileEntry[], { emit, clearRecent }: MenuActions): Item[] {
  // One ampersand would mark a shortcut key.
  const item = (file: FileEntry): Item => ({
    label: file.name.replaceAll('&', '&&'),
    click: () => emit({ type: 'open', file }),
  });
  return [...recent.map(item), LINE, { label: 'Clear', enabled: recent.length > 0, click: clearRecent }];
}

export function showMenu({ enabled, theme, recent }: MenuState, actions: MenuActions): void {
  const isMac = process.platform === 'darwin';
  const item = (label: string, command: MenuCommand, keys?: string): Item => ({
    id: command,
    label,
    ...(keys && { accelerator: `CmdOrCtrl+${keys}` }),
    enabled: enabled.includes(command),
    click: () => actions.emit({ type: 'menu', command }),
  });
  const themeItem = (label: string, value: Theme): Item => ({
    ...item(label, `theme-${value}`),
    type: 'radio',
    checked: theme === value,
  });

  const file: Item[] = [
    item('Open…', 'open', 'O'),
    { label: 'Open Recent', submenu: recentItems(recent, actions) },
    item('Add to the Plate…', 'add', 'I'),
    item('Save Project…', 'save-project', 'S'),
    LINE,
    item('Open in My Slicer', 'open-in-slicer', 'Shift+O'),
    item('Export G-code…', 'export-gcode', 'E'),
    item('Export STL…', 'export-stl'),
    item('Export 3MF…', 'export-3mf'),
    item('Export Table as CSV…', 'export-csv', 'Shift+E'),
    LINE,
    { role: isMac ? 'close' : 'quit' },
  ];
  // The page takes the keys of the first four itself, since in a text field they belong to the Edit menu.
  const plate: Item[] = [
    item('Undo Change', 'undo'),
    item('Redo Change', 'redo'),
    item('Select All Objects', 'select-all'),
    item('Remove', 'remove'),
    item('Arrange', 'arrange'),
    LINE,
    item('Slice', 'slice', 'Shift+Enter'),
    item('Optimise', 'optimise', 'Enter'),
    item('Cancel', 'cancel'),
  ];
  const view: Item[] = [
    item('Optimise', 'show-optimise', '1'),
    item('G-code', 'show-gcode', '2'),
    item('Printers', 'show-printers', '3'),
    item('Calibration', 'show-calibration', '4'),
    LINE,
    item('Fit to View', 'fit-view'),
    {
      label: 'Theme',
      submenu: [themeItem('System', 'system'), themeItem('Light', 'light'), themeItem('Dark', 'dark')],
    },
    LINE,
    ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((role) => ({ role })),
    ...(app.isPackaged ? [] : [{ role: 'toggleDevTools' } as const]),
  ];
  const template: Item[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    { label: '&File', submenu: file },
    { role: 'editMenu' },
    { label: '&Plate', submenu: plate },
    { label: '&View', submenu: view },
    { role: 'windowMenu' },
    {
      role: 'help',
      submenu: [
        { ...item('Manual', 'show-manual'), accelerator: 'F1' },
        item('Keyboard Shortcuts', 'show-shortcuts'),
        ...(isMac ? [] : [{ role: 'about' } as const]),
      ],
    },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
