// What tests need of the language, and no more: nothing here touches events or signals.
import 'core-js/es/object/assign';
import 'core-js/es/promise';
