/** Everything that a worker can be asked to do. */
export const tasks = {};

export type Tasks = typeof tasks;
