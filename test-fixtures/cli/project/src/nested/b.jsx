import { twice } from '../a.js';

export default ({ n }) => <b>{twice(n)}</b>;
