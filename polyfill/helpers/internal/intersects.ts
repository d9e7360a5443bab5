// IntersectionObserver's answer, worked out by hand for engines without one.
// https://w3c.github.io/IntersectionObserver/#compute-the-intersection
import { documentOf, hostOf } from './tree.js';

/** Start and end along each axis. */
type Span = [number, number];
type Box = [Span, Span];

/** Touching edges count, so only a span that ends before it starts is empty. */
const isEmpty = (box: Box): boolean => box.some((span) => span[0] > span[1]);

const clip = (span: Span, start: number, size: number): Span => [
  Math.max(span[0], start),
  Math.min(span[1], start + size),
];

const styleOf = (element: Element): CSSStyleDeclaration =>
  documentOf(element).defaultView!.getComputedStyle(element);

function parentOf({ parentNode }: Element): Element | undefined {
  return parentNode!.nodeType === 1 ? (parentNode as Element) : hostOf(parentNode!);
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
  const { documentElement, body } = documentOf(element);
  if (element === documentElement || style.display === 'inline') return false;
  return element !== body || styleOf(documentElement).overflow !== 'visible';
}

function contentOrigin(element: Element): [number, number] {
  const { left, top } = element.getBoundingClientRect();
  return [left + element.clientLeft, top + element.clientTop];
}

function survivesClipping(element: Element, box: Box): boolean {
  let { position } = styleOf(element);
  for (let ancestor = parentOf(element); ancestor; ancestor = parentOf(ancestor)) {
    const style = styleOf(ancestor);
    if (!contains(style, position)) continue;
    position = style.position;
    if (!clipsItself(ancestor, style)) continue;
    const origin = contentOrigin(ancestor);
    if (style.overflowX !== 'visible') box[0] = clip(box[0], origin[0], ancestor.clientWidth);
    if (style.overflowY !== 'visible') box[1] = clip(box[1], origin[1], ancestor.clientHeight);
  }

  const document = documentOf(element);
  const viewport = document.compatMode === 'BackCompat' ? document.body : document.documentElement;
  box = [clip(box[0], 0, viewport.clientWidth), clip(box[1], 0, viewport.clientHeight)];
  if (isEmpty(box)) return false;

  const frame = document.defaultView!.frameElement;
  if (!frame) return true;
  const origin = contentOrigin(frame);
  const moved = box.map((span, axis) => span.map((edge) => edge + origin[axis]!)) as Box;
  return hasBox(frame) && survivesClipping(frame, moved);
}

export const hasBox = (element: Element): boolean => element.getClientRects().length > 0;

export function intersectsViewport(element: Element): boolean {
  if (!hasBox(element)) return false;
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return survivesClipping(element, [
    [left, right],
    [top, bottom],
  ]);
}
