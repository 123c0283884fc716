/**
 * Preloaded into a program by `node --import`. Sends it SIGKILL just before the SQL statement that `KILL_BEFORE` names,
 * so that a test interrupts a write on a machine of any speed: `second-write`, or the `commit` that follows a write.
 */

import { Socket } from 'node:net';
import { DatabaseSync, StatementSync } from 'node:sqlite';

let writeCount = 0;

function inspectStatement(sql) {
  if (/INSERT|REPLACE|DELETE/.test(sql)) writeCount++;
  const isDue = process.env.KILL_BEFORE === 'commit' ? writeCount > 0 && sql.includes('COMMIT') : writeCount > 1;
  if (isDue) process.kill(process.pid, 'SIGKILL');
}

function interceptMethod(prototype, name, getSql) {
  const original = prototype[name];
  prototype[name] = function (...args) {
    inspectStatement(getSql(this, args[0]));
    return original.apply(this, args);
  };
}

interceptMethod(DatabaseSync.prototype, 'exec', (_, sql) => sql);
interceptMethod(StatementSync.prototype, 'run', (statement) => statement.sourceSQL);
// A MySQL packet has 5 to 7 bytes before the statement.
interceptMethod(Socket.prototype, 'write', (_, packet) => packet.toString('latin1', 0, 40).replace(/[^A-Z]/g, ' '));
