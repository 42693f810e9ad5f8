/** The looks of the generated pages. They use no inline style, script or image, so a strict Content-Security-Policy suits them. */
export const STYLESHEET = `:root {
  color-scheme: light dark;
  --page: #f2f5f1; --card: #ffffff; --text: #1b241e; --muted: #55635a; --edge: #dbe2db; --field: #7d8b81;
  --accent: #1f6b42; --accent-hover: #185635; --on-accent: #ffffff;
  --bad: #8f1d1d; --bad-ground: #fdeeee; --good: #17532f; --good-ground: #e7f5ec;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101512; --card: #1a211c; --text: #e7ede8; --muted: #a3b1a7; --edge: #2e3931; --field: #718076;
    --accent: #7bd49e; --accent-hover: #98e2b4; --on-accent: #0c2014;
    --bad: #ffc2c2; --bad-ground: #3b1b1b; --good: #b5ecc8; --good-ground: #173323;
  }
}
* { box-sizing: border-box; }
body {
  display: grid; place-items: center; min-height: 100vh; min-height: 100dvh; margin: 0; padding: 1rem;
  background: var(--page); color: var(--text); font: 1rem/1.5 system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
}
main {
  display: grid; gap: 1.25rem; width: 100%; max-width: 25rem; padding: clamp(1.25rem, 6vw, 2.25rem);
  background: var(--card); border: 1px solid var(--edge); border-radius: 1rem; box-shadow: 0 0.5rem 2rem #0000000f;
  overflow-wrap: anywhere;
}
h1, h2, p, ul { margin: 0; }
h1 { font-size: 1.625rem; line-height: 1.2; letter-spacing: -0.01em; }
h2 { font-size: 1rem; }
p { color: var(--muted); }
form, section { display: grid; gap: 1rem; }
section + section { padding-top: 1.25rem; border-top: 1px solid var(--edge); }
ul { display: grid; gap: 0.625rem; padding: 0; list-style: none; }
label { display: block; margin-bottom: 0.375rem; font-size: 0.9375rem; font-weight: 600; }
input:not([type="checkbox"]) {
  width: 100%; min-height: 2.75rem; padding: 0 0.75rem; font: inherit; color: inherit;
  background: transparent; border: 1px solid var(--field); border-radius: 0.5rem;
}
input[readonly] { color: var(--muted); background: var(--page); }
.check { display: flex; gap: 0.625rem; align-items: center; min-height: 2rem; margin: 0; font-weight: 400; cursor: pointer; }
.check input { width: 1.125rem; height: 1.125rem; margin: 0; accent-color: var(--accent); }
button, .button {
  display: grid; place-items: center; min-height: 2.75rem; padding: 0.5rem 1rem; font: inherit; font-weight: 600;
  color: var(--on-accent); background: var(--accent); border: 1px solid transparent; border-radius: 0.5rem;
  text-align: center; text-decoration: none; cursor: pointer;
}
button:hover { background: var(--accent-hover); }
.quiet { color: var(--text); background: transparent; border-color: var(--field); }
.quiet:hover { background: var(--page); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
[role=alert] { padding: 0.75rem 1rem; font-size: 0.9375rem; border: 1px solid transparent; border-radius: 0.5rem; }
.bad { color: var(--bad); background: var(--bad-ground); }
.good { color: var(--good); background: var(--good-ground); }
`;
