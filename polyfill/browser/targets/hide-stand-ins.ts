// Makes events tell of a constructed target, never of its stand-ins.
import { forEach } from '../../platform/lists.js';
import { getterOf, patch, patchAttribute } from '../../platform/patch.js';
import { dispatchedAt, standInsRecord } from './stand-ins.js';

/** The constructed target that `seen`, from one of the event's attributes, stands for. */
function targetBehind(event: Event, seen: unknown): EventTarget | undefined {
  const target = dispatchedAt.get(event);
  const standIns = standInsRecord.get(target);
  // Old engines clear `target` after a dispatch to a detached node.
  return !seen || (standIns && (seen === standIns.forBubbling || seen === standIns.forCapturing))
    ? target
    : undefined;
}

export function hideStandIns(prototype: Event): void {
  const phaseOf = getterOf(prototype, 'eventPhase')!;
  const nativeTarget = getterOf(prototype, 'target')!;
  const targetOf = (event: Event): EventTarget | undefined =>
    targetBehind(event, nativeTarget.call(event));
  const pathOf = (event: Event, target: EventTarget): unknown =>
    phaseOf.call(event) ? [target] : [];

  forEach(['target', 'srcElement', 'currentTarget', 'path'], (name) => {
    const native = getterOf(prototype, name);
    if (!native) return;
    patchAttribute(prototype, name, {
      get() {
        const target = targetOf(this);
        if (!target) return native.call(this);
        if (name === 'path') return pathOf(this, target);
        return name !== 'currentTarget' || phaseOf.call(this) ? target : null;
      },
    });
  });

  const nativePath = prototype.composedPath;
  if (nativePath) {
    patch(prototype, 'composedPath', function composedPath(this: Event): unknown {
      const target = targetOf(this);
      return target ? pathOf(this, target) : nativePath.call(this);
    });
  }
}
