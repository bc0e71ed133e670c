import { SignUp } from '../sign-up.jsx';

export default function Layout({ children }) {
  return (
    <>
      <SignUp path="/shop" />
      {children}
    </>
  );
}
