import { Window } from 'happy-dom';

export default () => new Window();
