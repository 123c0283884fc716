import type { Program } from '../cli/program';
import { listProgramNames } from './paths';

export async function loadPrograms(): Promise<Program[]> {
  const modules = await Promise.all(listProgramNames().map((name) => import(`../programs/${name}.ts`)));
  return modules.map((module) => module.default);
}
