/** `NoInfer`, which TypeScript has only from 5.4. */
export type NotInferred<Type> = [Type][Type extends unknown ? 0 : never];
