// What set-up.ts gives a page.
declare const OnceHelpers: any;
declare const real: any;
declare function add(html: string, parent?: Node): any;
declare function watch(promise: Promise<unknown>): { outcome: string };
declare function until(condition: () => unknown): Promise<void>;
declare function tracked<Target>(target: Target): Target;
declare function running(): { observers: number; timers: number; listeners: number };
