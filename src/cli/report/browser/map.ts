/** Lets the reader zoom the map, and ties each set's rows to its site. It runs in the browser. */

interface Node {
  readonly dataset: Record<string, string>;
  readonly style: { width: string; setProperty(name: string, value: number): void };
  readonly classList: { toggle(name: string, on: boolean): void };
  textContent: string;
  closest(selector: string): Node | null;
  setAttribute(name: string, value: unknown): void;
  addEventListener(type: string, listener: (event: { target: Node }) => void): void;
  insertAdjacentHTML(where: string, markup: string): void;
  querySelector(selector: string): Node;
  querySelectorAll(selector: string): Iterable<Node>;
}

interface Zoom {
  scaleExtent(range: number[]): Zoom;
  translateExtent(corners: number[][]): Zoom;
  filter(accepts: (event: { type: string; ctrlKey: boolean; button: number }) => boolean): Zoom;
  on(type: string, listener: (event: { transform: { k: number } }) => void): Zoom;
  scaleBy(selection: unknown, factor: number): void;
}

declare const document: Node;
declare const d3: { zoom(): Zoom; select(node: Node): { call(zoom: Zoom): unknown } };

const DEEPEST_ZOOM = 16;

function highlightOnHover(): void {
  let current: string | undefined;
  const mark = (on: boolean): void => {
    for (const node of document.querySelectorAll(`[data-set="${current}"]`)) node.classList.toggle('lit', on);
  };
  document.addEventListener('pointerover', ({ target }) => {
    mark(false);
    current = target.closest('[data-set]')?.dataset.set;
    mark(true);
  });
}

export function animateMap(width: number): void {
  const frame = document.querySelector('#map .frame');
  const svg = frame.querySelector('svg');
  const bar = frame.querySelector('.scale');
  const barWidth = Number.parseFloat(bar.style.width);
  const zoom = d3
    .zoom()
    .scaleExtent([1, DEEPEST_ZOOM])
    .translateExtent([
      [0, 0],
      [width, Number(svg.dataset.height)],
    ])
    // A plain wheel must still scroll the page. A pinch on a touchpad comes as a wheel with the Ctrl key.
    .filter(({ type, ctrlKey, button }) => (type === 'wheel' ? ctrlKey : !button))
    .on('zoom', ({ transform }) => {
      svg.querySelector('g').setAttribute('transform', transform);
      svg.style.setProperty('--zoom', transform.k);
      const halving = 1 << Math.floor(Math.log2(transform.k));
      bar.style.width = `${(barWidth * transform.k) / halving}%`;
      bar.querySelector('span').textContent = String(Number(bar.dataset.length) / halving);
    });
  const selection = d3.select(svg).call(zoom);
  frame.insertAdjacentHTML(
    'beforeend',
    '<div class="zoom"><button aria-label="Zoom in">+</button><button aria-label="Zoom out">−</button></div>',
  );
  const [closer, further] = frame.querySelectorAll('button');
  closer.addEventListener('click', () => zoom.scaleBy(selection, 2));
  further.addEventListener('click', () => zoom.scaleBy(selection, 0.5));
  highlightOnHover();
}
