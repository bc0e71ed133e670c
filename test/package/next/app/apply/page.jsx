import { Rendering } from '../rendering.jsx';
import { SignUp } from '../sign-up.jsx';

export default function Page() {
  return (
    <>
      <SignUp />
      <Rendering />
    </>
  );
}
