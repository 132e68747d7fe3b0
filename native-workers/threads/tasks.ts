import { calibrationTasks } from './calibration-tasks.ts';
import { engineTasks } from './engine-tasks.ts';
import { fileTasks } from './file-tasks.ts';
import { plateTasks } from './plate-tasks.ts';

/** Everything that a worker can be asked to do. */
export const tasks = { ...engineTasks, ...plateTasks, ...fileTasks, ...calibrationTasks };

export type Tasks = typeof tasks;
