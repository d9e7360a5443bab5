type EventMapOf<Target> = Target extends Window
  ? WindowEventMap
  : Target extends Document
    ? DocumentEventMap
    : Target extends HTMLElement
      ? HTMLElementEventMap
      : Target extends SVGElement
        ? SVGElementEventMap
        : unknown;

/** Any text. The names that the target's own `addEventListener` knows are offered for completion. */
export type EventNameOf<Target> =
  | (Target extends {
      addEventListener(type: infer Known, ...rest: never[]): void;
      addEventListener(type: string, ...rest: never[]): void;
    }
      ? Known & string
      : never)
  | (string & {});

type FromHandler<Handler> = Handler extends (event: infer Heard extends Event) => unknown
  ? Heard
  : Event;

/** The event that a target fires under a name: from its event map, or else its `on…` handler. */
export type EventOf<Target, Type extends string> = Type extends keyof EventMapOf<Target>
  ? EventMapOf<Target>[Type]
  : `on${Type}` extends keyof Target
    ? FromHandler<NonNullable<Target[`on${Type}`]>>
    : Event;
