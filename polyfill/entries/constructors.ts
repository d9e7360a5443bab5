import { installConstructors } from '../constructors/install.js';
import { currentRealm } from '../platform/realm.js';

installConstructors(currentRealm());
