// No state rests on colour alone: shades differ in lightness, a missing pair has a cross, and one
// that is ruled out has stripes. A dense map has paler shades, so that its small marks stand out.
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --text: #1c2430; --quiet: #586374; --line: #dde2e9; --stripe: #a9b2bf;
  --n1: #d3e5f8; --n2: #93bfec; --n3: #2f74c0; --n4: #17427a; --on-low: #12335c; --on-high: #fff;
  --missing: #f59b42; --cross: #4a1d00; --mark: #ffe4c7;
}
.dense { --n1: #eef4fc; --n2: #d8e7f8; --n3: #bbd6f3; --n4: #98c0ea; }
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12161c; --text: #e5e9ef; --quiet: #9ca7b6; --line: #2b333e; --stripe: #566171;
    --n1: #1e3855; --n2: #2c5f98; --n3: #64a3e6; --n4: #b9d9fb; --on-low: #e5f0fc; --on-high: #0b1f36;
    --mark: #573111;
  }
  main .dense { --n1: #172230; --n2: #1d3048; --n3: #254263; --n4: #2f5682; }
}
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; }
main { display: flex; flex-wrap: wrap; column-gap: 56px; max-width: 1240px; margin: 0 auto; padding: 28px 28px 56px; }
section { max-width: 100%; min-width: 0; flex: 1 1 100%; }
section:nth-of-type(1) { flex: 0 1 auto; }
section:nth-of-type(2) { flex: 1 1 420px; }
h1 { flex: 1 1 100%; margin: 0; font-size: 26px; line-height: 1.25; }
h2 { margin: 32px 0 4px; font-size: 18px; }
p { margin: 4px 0; color: var(--quiet); }
mark { padding: 0 4px; border-radius: 3px; background: var(--mark); color: inherit; }
.scroll { overflow-x: auto; padding: 8px 4px; }
:focus { outline: 2px solid var(--text); outline-offset: 1px; }

.legend { max-width: 560px; display: flex; flex-wrap: wrap; gap: 4px 18px; margin: 8px 0; padding: 0; list-style: none; font-size: 13px; }
.legend i { display: inline-block; width: 16px; height: 16px; margin-right: 6px; vertical-align: -3px; border-radius: 3px; }
#pointed { contain: inline-size; position: sticky; top: 0; z-index: 1; min-height: 1.5em; padding: 4px 0; background: var(--page); color: var(--text); font-weight: 600; }
#map, .legend { print-color-adjust: exact; forced-color-adjust: none; }
.n1 { background-color: var(--n1); color: var(--on-low); }
.n2 { background-color: var(--n2); color: var(--on-low); }
.n3 { background-color: var(--n3); color: var(--on-high); }
.n4 { background-color: var(--n4); color: var(--on-high); }
.out { background: repeating-linear-gradient(135deg, var(--stripe) 0 1px, transparent 1px 4px); }
.ruled { background-image: radial-gradient(circle closest-side, var(--text) 80%, transparent 85%); }
.missing {
  --stroke: transparent 43%, var(--cross) 45% 55%, transparent 57%;
  background: linear-gradient(45deg, var(--stroke)) center/60% 60% no-repeat,
    linear-gradient(135deg, var(--stroke)) center/60% 60% no-repeat var(--missing);
}

#map { border-spacing: 1px; font-size: 12px; line-height: 1; }
#map td, #map th { padding: 0; font-weight: 400; white-space: nowrap; }
#map td[title] { width: calc(var(--cell) - 1px); min-width: calc(var(--cell) - 1px); height: calc(var(--cell) - 1px); border-radius: 3px; text-align: center; font-size: 11px; }
#map td[title]:hover { outline: 2px solid var(--text); }
#map td.gap { min-width: 4px; }
#map tr.gap { height: 4px; }
#map tbody th { padding: 0 8px; text-align: right; }
#map .group { font-weight: 600; }
#map tbody .group { border-right: 2px solid var(--line); }
#map .labels th { padding: 8px 0; vertical-align: top; }
#map .labels span { writing-mode: vertical-rl; rotate: 180deg; display: inline-block; }
#map .groups .group { max-width: 0; padding-top: 6px; border-top: 2px solid var(--line); vertical-align: top; white-space: normal; overflow-wrap: anywhere; }
.dense #map { border-spacing: 0; margin: 0 0 130px 130px; font-size: 11px; }
.dense #map td[title] { width: var(--cell); min-width: var(--cell); height: var(--cell); border-radius: 0; background-size: 100% 100%; }
.dense #map th { position: relative; padding: 0; }
.dense #map span { position: absolute; }
.dense #map tbody span { right: 6px; top: 50%; translate: 0 -50%; }
.dense #map .labels span { top: 6px; left: 50%; translate: -50%; }

svg { width: 100%; max-width: 640px; font-size: 13px; fill: var(--quiet); }
svg .rule { stroke: var(--line); }
polygon { fill: var(--n1); opacity: 0.5; }
polyline { fill: none; stroke: var(--n3); stroke-width: 2; }
circle { fill: var(--n3); }

#rows { border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
#rows th, #rows td { padding: 4px 20px 4px 0; border-bottom: 1px solid var(--line); text-align: left; white-space: nowrap; }
#rows tbody th, #rows td.number { color: var(--quiet); font-weight: 400; }
#rows .number { text-align: right; padding-right: 32px; }
#missing { columns: 300px; margin: 8px 0; padding: 0; list-style-position: inside; font-size: 14px; overflow-wrap: anywhere; }
`;
