// IntersectionObserver's answer, worked out by hand for engines without one.
// https://w3c.github.io/IntersectionObserver/#compute-the-intersection
import { invoke, read } from './dom.js';
import { documentOf, hostOf, viewOf } from './tree.js';

/** Start and end along each axis. */
type Span = [number, number];
type Box = [Span, Span];

/** Touching edges count, so only a span that ends before it starts is empty. */
const isEmpty = (box: Box): boolean => box.some((span) => span[0] > span[1]);

const clip = (span: Span, by: Span): Span => [Math.max(span[0], by[0]), Math.min(span[1], by[1])];

const windowOf = (node: Node): Window => viewOf(documentOf(node))!;

const styleOf = (element: Element): CSSStyleDeclaration =>
  windowOf(element).getComputedStyle(element);

export const isSvg = (element: Element): boolean =>
  read(element, 'namespaceURI') === 'http://www.w3.org/2000/svg';

function parentOf(element: Element): Element | undefined {
  const parent = read(element, 'parentNode')!;
  return read(parent, 'nodeType') === 1 ? (parent as Element) : hostOf(parent);
}

/** Whether an ancestor with this style contains, and so can clip, a box positioned like that. */
function contains(style: CSSStyleDeclaration, position: string): boolean {
  const isTransformed =
    (style.transform || style.getPropertyValue('-webkit-transform') || 'none') !== 'none';
  if (position === 'fixed') return isTransformed;
  return position !== 'absolute' || isTransformed || style.position !== 'static';
}

/** The root's overflow belongs to the viewport; so does the body's, if the root has none. */
function clipsItself(element: Element, style: CSSStyleDeclaration): boolean {
  const document = documentOf(element);
  const root = read(document, 'documentElement');
  if (isSvg(element)) return !(element as SVGElement).ownerSVGElement;
  if (element === root || style.display === 'inline') return false;
  return element !== read(document, 'body') || styleOf(root).overflow !== 'visible';
}

function boundsOf(element: Element): Box {
  const { left, right, top, bottom } = invoke(element, 'getBoundingClientRect');
  return [
    [left, right],
    [top, bottom],
  ];
}

/** The box inside the borders and scroll bars. Those are measured before any transform. */
function insideOf(element: Element): Box {
  const html = element as HTMLElement;
  const [xs, ys] = boundsOf(element);
  const inset = ([start, end]: Span, outer: number, border: number, inner: number): Span => {
    const scale = (end - start) / outer;
    return outer && inner
      ? [start + border * scale, start + (border + inner) * scale]
      : [start, end];
  };
  return [
    inset(xs, read(html, 'offsetWidth'), read(html, 'clientLeft'), read(html, 'clientWidth')),
    inset(ys, read(html, 'offsetHeight'), read(html, 'clientTop'), read(html, 'clientHeight')),
  ];
}

function survivesClipping(element: Element, bounds: Box): boolean {
  const document = documentOf(element);
  const viewport = read(
    document,
    read(document, 'compatMode') === 'BackCompat' ? 'body' : 'documentElement',
  );
  // The viewport comes first, since it rules out most elements, and styles are slow to read.
  const box: Box = [
    clip(bounds[0], [0, viewport.clientWidth]),
    clip(bounds[1], [0, viewport.clientHeight]),
  ];
  if (isEmpty(box) || !hasBox(element)) return false;

  let { position } = styleOf(element);
  for (let ancestor = parentOf(element); ancestor; ancestor = parentOf(ancestor)) {
    const style = styleOf(ancestor);
    if (!contains(style, position)) continue;
    position = style.position;
    if (!clipsItself(ancestor, style)) continue;
    const inside = insideOf(ancestor);
    if (style.overflowX !== 'visible') box[0] = clip(box[0], inside[0]);
    if (style.overflowY !== 'visible') box[1] = clip(box[1], inside[1]);
    if (isEmpty(box)) return false;
  }

  const frame = windowOf(element).frameElement;
  if (!frame) return true;
  const [inside, sizes] = [insideOf(frame), [frame.clientWidth, frame.clientHeight]];
  const moved = box.map((span, axis) => {
    const [start, end] = inside[axis]!;
    return span.map((edge) => start + (edge * (end - start)) / (sizes[axis] || 1));
  }) as Box;
  return survivesClipping(frame, moved);
}

/** Old WebKit lists no rectangles for an SVG shape, but does give its bounds. */
export const hasBox = (element: Element): boolean =>
  invoke(element, 'getClientRects').length > 0 ||
  (isSvg(element) && boundsOf(element).some((span) => span[0] < span[1]));

export const intersectsViewport = (element: Element): boolean =>
  survivesClipping(element, boundsOf(element));
