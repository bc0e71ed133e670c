const THEME = `
:host { all: initial; position: absolute; width: 1px; }
/* The host stands after the page's content, so that what the dock covers can be scrolled into sight. */
:host([open]) { height: var(--stateyard-height); }
@media print { :host { display: none; } }
.root {
  --paper: #ffffff; --ground: #f6f7f9; --line: #d8dce3; --ink: #1c2230; --quiet: #5b6475; --stroke: #8b94a5;
  --accent: #3b54d6; --accent-ground: #e9edff; --on-accent: #ffffff;
  --good: #13733c; --warn: #935400; --bad: #bd2431; --bad-ground: #fdeef0;
  --mono: 11.5px/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, 'Liberation Mono', monospace;
  color-scheme: light dark; color: var(--ink); direction: ltr;
  font: 13px/1.4 system-ui, -apple-system, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif;
}
@media (prefers-color-scheme: dark) {
  .root {
    --paper: #191c24; --ground: #12141a; --line: #303644; --ink: #e4e8f0; --quiet: #9aa4b6; --stroke: #687287;
    --accent: #93a5ff; --accent-ground: #252c4d; --on-accent: #12141a;
    --good: #5dd392; --warn: #efb45a; --bad: #ff8f98; --bad-ground: #3a1f25;
  }
}
* { box-sizing: border-box; scrollbar-width: thin; }
p, h2, ul, ol, dl, dd { margin: 0; padding: 0; list-style: none; }
b { font-weight: 600; }
button {
  font: inherit; color: inherit; background: var(--paper); cursor: pointer; white-space: nowrap;
  border: 1px solid var(--line); border-radius: 6px; padding: 3px 10px; min-width: 28px;
}
button:hover { border-color: var(--stroke); }
button[aria-pressed='true'] { background: var(--accent-ground); border-color: var(--accent); color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
.quiet { color: var(--quiet); font-weight: 400; }
`;

const FRAME = `
.opener, .dock { position: fixed; z-index: 2147483000; }
.opener { right: 12px; bottom: 12px; padding: 6px 14px; border-radius: 16px; box-shadow: 0 2px 10px #0003; }
.dock {
  inset: auto 0 0; height: var(--stateyard-height); display: flex; flex-direction: column;
  background: var(--paper); border-top: 1px solid var(--line); box-shadow: 0 -4px 20px #0002;
}
.grip { position: absolute; inset: -4px 0 auto; height: 8px; cursor: ns-resize; touch-action: none; user-select: none; }
.grip:hover { background: var(--accent); }
.bar { display: flex; align-items: center; gap: 6px; padding: 0 10px 0 4px; border-bottom: 1px solid var(--line); }
.tabs { display: flex; overflow-x: auto; }
.tabs button {
  flex: none; max-width: 16em; overflow: hidden; text-overflow: ellipsis;
  border: 0; border-radius: 0; padding: 10px 12px; color: var(--quiet); font-weight: 600;
}
.tabs [aria-selected='true'] { color: var(--ink); box-shadow: inset 0 -2px var(--accent); }
.summary { flex: 1; display: flex; align-items: center; gap: 6px; overflow: hidden; white-space: nowrap; }
.summary b { padding: 2px 10px; border-radius: 12px; background: var(--accent-ground); color: var(--accent); }
.actions { display: flex; gap: 6px; }
.sheet { flex: 1; min-height: 0; display: flex; flex-direction: column; }
.notice[data-status] { display: flex; align-items: center; justify-content: space-between; gap: 10px; }
.notice[data-status] { padding: 6px 14px; border-bottom: 1px solid var(--line); overflow-wrap: anywhere; }
.notice[data-status='failed'] { background: var(--bad-ground); color: var(--bad); }
.panes { flex: 1; min-height: 0; display: flex; }
.pane { flex: 0 0 clamp(200px, 19%, 340px); min-width: 0; padding: 10px 14px; overflow: auto; overflow-wrap: anywhere; border-left: 1px solid var(--line); }
.timeline { flex-basis: clamp(240px, 24%, 440px); }
.diagram { flex: 1; position: relative; padding: 0; overflow: hidden; border: 0; background: var(--ground); }
@media (max-width: 900px) {
  .panes { flex-wrap: wrap; overflow: auto; }
  .pane { flex: 1 0 240px; border-top: 1px solid var(--line); }
  .diagram { flex-basis: 100%; height: 60%; min-height: 160px; }
}
@media (max-width: 560px) {
  .bar { flex-wrap: wrap; row-gap: 0; }
  .tabs { flex: 1 1 0; }
  .summary { order: 1; flex-basis: 100%; padding: 3px 6px 5px; overflow-x: auto; }
}
`;

const LISTS = `
section + section { margin-top: 14px; }
h2 { margin-bottom: 4px; font-size: 11px; font-weight: 600; letter-spacing: 0.05em; text-transform: uppercase; color: var(--quiet); }
.heading { display: flex; justify-content: space-between; align-items: baseline; }
.heading button { margin-top: -4px; padding: 2px 8px; font-size: 12px; }
.head { display: flex; align-items: baseline; gap: 6px; }
.name { font-weight: 500; }
.status, .time { flex: none; font-size: 11px; color: var(--quiet); }
.status { color: var(--tone); }
.rows .status, .time { margin-left: auto; }
.time { font-variant-numeric: tabular-nums; }
.reason { font-size: 12px; color: var(--tone); }
.broken, .problems { color: var(--bad); }
.problems li { margin-bottom: 3px; padding: 3px 8px; border-radius: 6px; background: var(--bad-ground); }
li { --tone: var(--quiet); }
li:is([data-status='on'], [data-status='done']) { --tone: var(--good); }
li:is([data-status='off'], [data-status='refused'], [data-status='in-progress']) { --tone: var(--warn); }
li:is([data-status='broken'], [data-status='failed']) { --tone: var(--bad); }
li:is([data-status='current'], [data-status='running']) { --tone: var(--accent); }
.rows > li { position: relative; padding: 2px 0 2px 16px; }
.rows .rows > li:last-child { padding-bottom: 0; }
.rows > [data-status]::before {
  content: ''; position: absolute; left: 0; top: 7px; width: 8px; height: 8px; box-sizing: border-box;
  border: 1.5px solid var(--tone); border-radius: 50%;
}
.rows > :is([data-status='on'], [data-status='done'], [data-status='current'])::before { background: var(--tone); }
.rows > [data-status='current'] > .head { color: var(--accent); }
.rows > :is([data-status='foreign'], [data-status='locked'], [data-status='skipped']) > .head { color: var(--quiet); }
.values, .change { font: var(--mono); }
.values div { padding: 1px 0 1px 12px; text-indent: -12px; }
dt, dd { display: inline; }
dt, .change, del { color: var(--quiet); }
del, ins { text-decoration: none; }
ins { color: var(--ink); }
.entries > li { margin: 6px 0; padding: 1px 0 1px 9px; border-left: 2px solid var(--tone); }
.entries > [data-status='done'] { --tone: var(--quiet); border-color: var(--line); }
.entries .name { font-weight: 600; }
.move { font-size: 12px; }
.move b { color: var(--accent); font-weight: 500; }
`;

const DIAGRAM = `
.message { position: absolute; inset: 0; display: grid; place-content: center; padding: 24px; text-align: center; color: var(--quiet); }
.tools { position: absolute; right: 14px; top: 8px; display: flex; gap: 4px; font-size: 12px; }
.viewport { position: absolute; inset: 0; display: flex; overflow: auto; user-select: none; }
/* On a small diagram the tools would cover the current state. */
@media (max-width: 560px) { .tools { top: 4px; } .viewport { top: 32px; } }
svg { flex: none; margin: auto; cursor: grab; }
svg text { fill: var(--ink); font-family: Helvetica, Arial, 'Liberation Sans', sans-serif; }
svg path { vector-effect: non-scaling-stroke; }
.graph > polygon { display: none; }
.node :is(path, polygon) { fill: var(--paper); stroke: var(--stroke); }
.node ellipse { stroke: var(--quiet); }
.node ellipse:not([fill='none']) { fill: var(--quiet); }
.cluster :is(path, polygon) { fill: var(--stroke); fill-opacity: 0.06; stroke: var(--stroke); stroke-opacity: 0.6; }
.cluster text, .edge text { fill: var(--quiet); }
.cluster text { font-size: 12px; }
.cluster:not([data-status='idle']) :is(path, polygon) { fill: var(--accent); stroke: var(--accent); }
.cluster:not([data-status='idle']) text { fill: var(--accent); }
.cluster[data-status='current'] path { stroke-width: 2.5; stroke-opacity: 1; }
.node[data-status='current'] :is(path, polygon) { fill: var(--accent); stroke: var(--accent); }
.node[data-status='current'] text { fill: var(--on-accent); }
.edge { --tone: var(--stroke); }
.edge[data-status='active'] { --tone: var(--good); }
.edge[data-status='inactive'] { --tone: var(--warn); }
.edge path { stroke: var(--tone); }
.edge polygon { stroke: var(--tone); fill: var(--tone); }
.edge[data-status='active'] path { stroke-width: 2; }
.edge[data-status='inactive'] path { stroke-dasharray: 4 3; }
.edge:is([data-status='active'], [data-status='inactive']) text { fill: var(--tone); }
`;

/** A constructed sheet passes a Content Security Policy that would refuse a `style` element. */
export function addStyles(shadow: ShadowRoot): void {
  const css = THEME + FRAME + LISTS + DIAGRAM;
  if (!shadow.adoptedStyleSheets)
    return shadow.append(Object.assign(document.createElement('style'), { textContent: css }));
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  shadow.adoptedStyleSheets = [sheet];
}
