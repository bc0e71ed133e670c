import { Injectable } from '@nestjs/common';
import { ContextIdFactory, ModuleRef } from '@nestjs/core';
import { AsyncStateMachine, ManualStateProvider, type State } from 'stateyard';
import { Charging, type Order, Paid, Placed } from './states.js';

@Injectable()
export class OrderMachines {
  constructor(private readonly moduleRef: ModuleRef) {}

  async create(order: Order, request: object) {
    const context = ContextIdFactory.getByRequest(request);
    this.moduleRef.registerRequestByContextId(request, context);
    const states: State<Order>[] = [];
    for (const stateClass of [Placed, Charging, Paid]) {
      states.push(await this.moduleRef.create<State<Order>>(stateClass, context));
    }
    return new AsyncStateMachine(new ManualStateProvider<Order>(states), order);
  }
}
