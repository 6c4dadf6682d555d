// @flow
import type { Node } from 'react';

opaque type Id = string;
type Props = {| +id: Id, title?: ?string |};
export function Title<T: Props>({ id, title }: T): Node {
  return <h1 id={(id: any)}>{title}</h1>;
}
