// https://webidl.spec.whatwg.org/#idl-DOMException
import { realm } from '../dom/host.js';
import { defineProperty, indexOf, OwnError, OwnFunction } from '../platform/built-ins.js';
import { forEach } from '../platform/lists.js';
import { bare, defineHidden } from '../platform/objects.js';
import type { Global } from '../platform/realm.js';
import { defineRecord } from '../platform/records.js';
import { toDOMString } from '../webidl/conversions.js';
import { createInterface, refuseReceiver, requireNew, setPrototype } from '../webidl/interfaces.js';
import { has, supply } from './classes.js';

interface ExceptionRecord {
  name: string;
  message: string;
}

const exceptionRecord = defineRecord<ExceptionRecord>('exception');

/** In the order of their legacy codes, from 1. Those in capitals have a constant, but no error name. */
const LEGACY_NAMES =
  'Index_Size DOMSTRING_SIZE Hierarchy_Request Wrong_Document Invalid_Character NO_DATA_ALLOWED No_Modification_Allowed Not_Found Not_Supported InUse_Attribute Invalid_State Syntax Invalid_Modification Namespace Invalid_Access VALIDATION Type_Mismatch Security Network Abort URL_Mismatch Quota_Exceeded Timeout Invalid_Node_Type Data_Clone';

const asException = (self: unknown, member: string): ExceptionRecord =>
  exceptionRecord.get(self) || refuseReceiver(realm, member, 'DOMException');

export function supplyDOMException(global: Global): void {
  if (!has(global, 'DOMException'))
    supply(global, 'DOMException', hostsHiddenClass(global) || createDOMExceptionClass());
}

/** Node 16 and React Native 0.88 make their reasons with one that is not global. */
function hostsHiddenClass({ AbortSignal }: Partial<Global>): unknown {
  const Class = (AbortSignal?.abort?.().reason as object | undefined)?.constructor;
  return Class && 'ABORT_ERR' in Class && Class;
}

function createDOMExceptionClass(): unknown {
  const errorNames: string[] = [];

  function DOMException(this: object): void {
    requireNew(realm, 'DOMException', this, prototype);
    const { 0: message = '', 1: name = 'Error' } = arguments;
    exceptionRecord.set(this, { message: toDOMString(message), name: toDOMString(name) });
    defineHidden(this, 'stack', new OwnError(message).stack);
  }
  const prototype: object = createInterface(
    realm,
    'DOMException',
    DOMException,
    OwnError.prototype,
    {
      get name() {
        return asException(this, 'name').name;
      },
      get message() {
        return asException(this, 'message').message;
      },
      get code() {
        return indexOf.call(errorNames, asException(this, 'code').name) + 1;
      },
    },
  );
  // Only its prototype inherits from Error's.
  setPrototype(DOMException, OwnFunction.prototype);

  forEach(LEGACY_NAMES.split(' '), (words, index) => {
    errorNames[index] = words.replace(/_/g, '') + 'Error';
    const constant = bare({ value: index + 1, enumerable: true });
    forEach([DOMException, prototype], (owner) =>
      defineProperty(owner, words.toUpperCase() + '_ERR', constant),
    );
  });
  return DOMException;
}
