const TERMINATION_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs `action` to its end. A termination signal that arrives meanwhile takes effect afterwards. */
export async function runUninterrupted(action: () => void): Promise<void> {
  let receivedSignal: NodeJS.Signals | undefined;
  const recordSignal = (signal: NodeJS.Signals): void => {
    receivedSignal = signal;
  };
  for (const signal of TERMINATION_SIGNALS) process.on(signal, recordSignal);
  try {
    action();
  } finally {
    // Signals are delivered only between turns of the event loop.
    await new Promise(setImmediate);
    for (const signal of TERMINATION_SIGNALS) process.off(signal, recordSignal);
    if (receivedSignal) process.kill(process.pid, receivedSignal);
  }
}
