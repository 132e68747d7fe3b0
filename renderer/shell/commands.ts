import { watchEffect } from 'vue';
import type { MenuCommand } from '../../native-workers/bridge/bridge.ts';
import { desktop, subscribe } from '../bridge/host.ts';
import { useEditing } from '../plate/editing-store.ts';
import { useProject } from '../plate/project-store.ts';
import { usePlateRuns } from '../plate/run-store.ts';
import { useWork } from '../plate/work-store.ts';
import { useExports } from '../stores/exports.ts';
import { useFiles } from '../stores/files.ts';
import { usePart } from '../stores/part.ts';
import { usePreferences } from '../stores/preferences.ts';
import { useShell } from '../stores/shell.ts';
import { shortcutFor } from './shortcuts.ts';

interface Command {
  run(): unknown;
  enabled?(): boolean;
}

function createCommands(): Record<MenuCommand, Command> {
  const [shell, part, runs, exports] = [useShell(), usePart(), usePlateRuns(), useExports()];
  const [work, editing, project] = [useWork(), useEditing(), useProject()];
  const { chosen } = usePreferences();
  const onOptimisePage = (run: () => unknown, enabled: () => boolean): Command => ({
    run: () => ((shell.page = 'optimise'), run()),
    enabled,
  });
  // Objects that are out of sight are not edited.
  const edit = (run: () => unknown, enabled: () => boolean): Command => ({
    run,
    enabled: () => shell.page === 'optimise' && enabled(),
  });
  const exporting = (format: Parameters<typeof exports.save>[0]): Command =>
    onOptimisePage(
      () => exports.save(format),
      () => exports.canExport(format),
    );
  return {
    open: { run: useFiles().choose },
    add: { run: useFiles().chooseMore },
    'save-project': { run: project.save, enabled: () => project.canSave },
    undo: edit(work.undo, () => work.canUndo),
    redo: edit(work.redo, () => work.canRedo),
    'select-all': edit(work.selectPlate, () => work.objects.length > 0),
    remove: edit(editing.remove, () => work.selected.length > 0),
    arrange: edit(editing.arrange, () => editing.canArrange),
    slice: onOptimisePage(runs.slice, () => runs.canStart),
    optimise: onOptimisePage(runs.optimise, () => runs.canStart),
    cancel: {
      run: () => (part.picking ? (part.picking = undefined) : runs.cancel()),
      enabled: () => part.picking !== undefined || runs.isBusy,
    },
    'export-gcode': onOptimisePage(
      () => exports.save(usePreferences().printFormat),
      () => exports.canExport('gcode'),
    ),
    'export-stl': exporting('stl'),
    'export-3mf': exporting('3mf'),
    'export-csv': exporting('csv'),
    'open-in-slicer': onOptimisePage(exports.openInSlicer, () => exports.canExport('3mf')),
    'show-optimise': { run: () => (shell.page = 'optimise') },
    'show-gcode': { run: () => (shell.page = 'gcode') },
    'show-printers': { run: () => (shell.page = 'printers') },
    'show-calibration': { run: () => (shell.page = 'calibration') },
    'fit-view': { run: () => shell.fitRequests++ },
    'theme-system': { run: () => (chosen.theme = 'system') },
    'theme-light': { run: () => (chosen.theme = 'light') },
    'theme-dark': { run: () => (chosen.theme = 'dark') },
    'show-manual': { run: () => (shell.dialog = 'manual') },
    'show-shortcuts': { run: () => (shell.dialog = 'shortcuts') },
  };
}

/** Connects the keyboard and the native menu to the app's commands. */
export function installCommands(): void {
  const commands = createCommands();
  const isEnabled = (name: MenuCommand): boolean => commands[name].enabled?.() ?? true;
  const run = (name: MenuCommand): void => {
    // A number that is being typed takes effect first.
    document.activeElement?.dispatchEvent(new Event('commit'));
    if (isEnabled(name)) commands[name].run();
  };

  subscribe((event) => event.type === 'menu' && run(event.command));
  addEventListener('keydown', (event) => {
    const shortcut = shortcutFor(event);
    if (!shortcut || (desktop && shortcut.modified && !shortcut.edits)) return;
    // With nothing to cancel, Escape is left to clear a search box.
    if ((shortcut.modified && !shortcut.edits) || isEnabled(shortcut.command)) event.preventDefault();
    if (!event.repeat) run(shortcut.command);
  });
  watchEffect(() => {
    const enabled = (Object.keys(commands) as MenuCommand[]).filter(isEnabled);
    void desktop?.setMenuState({ enabled, theme: usePreferences().chosen.theme });
  });
}
