import { installListenerOptions } from '../listener-options/install.js';
import { scriptTagAllowsDefaultPassive } from '../listener-options/script-tag.js';
import { currentRealm } from '../platform/realm.js';

const global = currentRealm();
installListenerOptions(global, scriptTagAllowsDefaultPassive(global));
