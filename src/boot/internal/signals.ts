import { constants } from 'node:os';

/** The signals that shut an application down. */
export const SIGNALS = ['SIGTERM', 'SIGINT'] as const;

/** Whether a signal only repeats one that came at `first`: npm passes on the Ctrl-C that the terminal has already sent. */
export const isEcho = (first: number): boolean => performance.now() - first < 1000;

/** Ends the process with the code that shells report for the signal. */
export const exitBy = (signal: NodeJS.Signals): never => process.exit(128 + constants.signals[signal]);
