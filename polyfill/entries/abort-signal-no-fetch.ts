import '../install/abort-signal-types.js';
import { completeAbortSignal, hasController } from '../install/abort-signal.js';
import { allOrNothing } from '../platform/patch.js';
import { captureRealm, currentGlobal } from '../platform/realm.js';
import { doNothing } from '../platform/values.js';

allOrNothing(() => {
  const global = currentGlobal();
  if (hasController(global))
    completeAbortSignal(captureRealm(global), (signal, steps) =>
      signal.addEventListener('abort', steps),
    );
}, doNothing);
