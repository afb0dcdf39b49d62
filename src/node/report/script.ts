/**
 * Shows the title of the cell that is pointed at or focused. The map is one stop for the Tab key,
 * and the arrow keys move within it. The page reads without this.
 */
export const SCRIPT = `
const map = document.getElementById('map');
if (map) {
  const pointed = document.getElementById('pointed');
  const grid = [...map.tBodies[0].rows]
    .map((row) => [...row.querySelectorAll('td:not(.gap)')])
    .filter((cells) => cells.some((cell) => cell.title));
  let current = map.querySelector('[title]');
  current.tabIndex = 0;
  map.setAttribute('role', 'grid');
  pointed.textContent = 'Point at a cell, or press Tab and then the arrow keys.';
  const show = ({ target }) => target.title && (pointed.textContent = target.title);
  map.addEventListener('mouseover', show);
  map.addEventListener('focusin', show);
  const focus = (cell) => {
    current.removeAttribute('tabindex');
    (current = cell).tabIndex = 0;
    cell.focus();
  };
  map.addEventListener('click', ({ target }) => target.title && focus(target));
  const moves = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
  map.addEventListener('keydown', (event) => {
    const [down, right] = moves[event.key] ?? [];
    if (down === undefined) return;
    event.preventDefault();
    let row = grid.findIndex((cells) => cells.includes(current));
    let column = grid[row].indexOf(current);
    for (let cell; (cell = grid[(row += down)]?.[(column += right)]); ) {
      if (cell.title) return focus(cell);
    }
  });
}
`;
