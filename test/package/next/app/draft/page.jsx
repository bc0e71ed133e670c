import { Claim } from './claim.jsx';

export default function Page() {
  return <Claim />;
}
