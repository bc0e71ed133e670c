import { InvalidTransitionError, type StateMachine, UnknownStateError } from 'stateyard';
import type { Order } from './order.js';

/** A request names a status to go to, or something that has happened. */
export type OrderRequest = { status: string } | { event: string };

/** Names no status, so a new one changes nothing here. */
export function handle(machine: StateMachine<Order>, request: OrderRequest): { code: number; body: string } {
  try {
    if ('status' in request) machine.transitionTo(request.status);
    else machine.fire(machine.triggerFor(request.event));
    return { code: 200, body: machine.currentState.stateName };
  } catch (error) {
    if (error instanceof UnknownStateError) return { code: 400, body: error.message };
    if (!(error instanceof InvalidTransitionError)) throw error;
    return { code: error.code === 'UNKNOWN_TRIGGER' ? 400 : 409, body: error.message };
  }
}
