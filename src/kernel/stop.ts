export type StopReason = 'completed' | 'timeLimit' | 'memoryLimit' | 'cancelled' | 'fault';

/**
 * Unwinds a search. Stopping by exception means that the line after a search loop, which claims a proof, is reached
 * only if the loop really ran to its end.
 */
export class SearchStopped extends Error {
  constructor(readonly reason: StopReason) {
    super(`The search stopped: ${reason}`);
  }
}
