/* global $state */
export default function deepState(value) {
  const state = $state(value);
  return state;
}
