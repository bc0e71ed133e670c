import { Body, Controller, Module, Post, Req } from '@nestjs/common';
import { OrderMachines } from './order-machines.js';
import { BANK, connectToBank, Customer, limit } from './services.js';
import { Charging, type Order, Placed } from './states.js';

@Controller('orders')
export class OrdersController {
  constructor(private readonly machines: OrderMachines) {}

  @Post()
  async pay(@Body('cents') cents: number, @Req() request: object) {
    const machine = await this.machines.create({ cents }, request);
    try {
      await machine.start(Placed);
      if (!machine.canTransitionTo(Charging)) return { refused: machine.whyNot(Charging) };
      await machine.transitionTo(Charging);
      return { receipt: machine.switches.receipt };
    } finally {
      await machine.dispose();
    }
  }
}

/** Request-scoped itself, since it injects the customer. */
@Controller('scoped')
export class ScopedController {
  constructor(
    private readonly machines: OrderMachines,
    private readonly customer: Customer,
  ) {}

  @Post()
  async twice(@Body() order: Order, @Req() request: object) {
    for (let count = 0; count < 2; count++) await (await this.machines.create(order, request)).dispose();
    return this.customer.seenBy;
  }
}

@Module({
  controllers: [OrdersController, ScopedController],
  providers: [OrderMachines, Customer, limit, { provide: BANK, useFactory: connectToBank }],
})
export class OrdersModule {}
