/** The number that a user has typed. What is no decimal, or has more digits than a number keeps, stays text for the schema to refuse. */
export function numberOf(text: string): number | string {
  const number = Number(text);
  const isDecimal = /^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(text.trim());
  // Adding 0 turns "-0" into 0.
  return isDecimal && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number + 0 : text;
}
