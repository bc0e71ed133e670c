export const metadata = { title: 'Sign up' };

// Each request renders anew, so that a refresh shows.
export const dynamic = 'force-dynamic';

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
