/**
 * Rejects a run that would overwrite one of its inputs or write one path twice. Every `Input` registers itself, so the
 * check does not depend on how a program declares the file.
 */

import { isStandardOutput, isStream, resolveLinkTarget } from './destination';
import { UsageError } from './usage-error';

type Role = 'input' | 'output';

const roles = new Map<string, Role>();

export function registerPath(path: string, role: Role): void {
  const isStandardStream = role === 'input' ? path === '-' : isStandardOutput(path);
  if (!isStandardStream && isStream(path)) return;
  const identity = isStandardStream ? `standard ${role}` : resolveLinkTarget(path);
  const previousRole = roles.get(identity);
  roles.set(identity, role);
  if (!previousRole) return;
  if (isStandardStream) throw new UsageError(`two files cannot share ${identity}`);
  if (previousRole !== role) throw new UsageError(`${path} is both an input and an output; expected different paths`);
  if (role === 'output') throw new UsageError(`${path} is used for two outputs; expected different paths`);
}
