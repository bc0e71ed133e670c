import type { Bill } from '../../checkout/services/order.js';
import { money } from '../../checkout/services/prices.js';

export function BillTable({ bill }: { bill: Bill }) {
  return (
    <table className="bill">
      <tbody>
        {bill.lines.map(({ label, cents }) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            <td>{money(cents)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Total</th>
          <td>{money(bill.totalCents)}</td>
        </tr>
      </tfoot>
    </table>
  );
}
