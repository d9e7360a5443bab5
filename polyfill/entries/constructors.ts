import { installConstructors } from '../constructors/install.js';
import { currentGlobal } from '../platform/built-ins.js';

installConstructors(currentGlobal());
