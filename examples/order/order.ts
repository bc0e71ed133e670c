import { stateGroup, trigger } from 'stateyard';

export interface Order {
  readonly id: string;
}

export const OrderStatuses = stateGroup<Order>('order statuses');

export const Paid = trigger('paid');
export const Packed = trigger('packed');
