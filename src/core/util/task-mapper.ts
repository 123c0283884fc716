/** `index` is the 0-based position of `task` among the tasks of one map. */
export type TaskRunner<Task, Result> = (task: Task, index: number) => Result;

/**
 * Yields the result of each task, in task order. `runTask` runs a task in the calling thread. Other threads build an
 * equivalent runner from `context`, so a result must depend only on `context` and the task, and all three must be
 * structured-cloneable.
 */
export type TaskMapper<Context, Task, Result> = (
  context: Context,
  tasks: Iterable<Task>,
  runTask: TaskRunner<Task, Result>,
) => Iterable<Result>;

export function* mapSerially<Task, Result>(
  _context: unknown,
  tasks: Iterable<Task>,
  runTask: TaskRunner<Task, Result>,
): Generator<Result> {
  let index = 0;
  for (const task of tasks) yield runTask(task, index++);
}
